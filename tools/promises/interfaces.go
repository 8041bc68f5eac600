package main

import (
	"context"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/binzoa/binzoa/tools/internal/releases"
)

const (
	// Like the linters, apidiff is kept out of go.mod.
	apidiff = "golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5"
	module  = "github.com/binzoa/binzoa"
)

func exportedNames(ctx context.Context, released, current version, scratch string) ([]string, error) {
	exports := filepath.Join(scratch, "exports")
	if _, err := releases.Output(ctx, released.source, "go", "run", apidiff, "-m", "-w", exports, module); err != nil {
		return nil, err
	}
	changes, err := releases.Output(ctx, current.source, "go", "run", apidiff, "-m", "-incompatible", exports, module)
	return slices.DeleteFunc(lines(changes), isMoveOfKind), err
}

// isMoveOfKind allows the only incompatible changes. The result types of the Kind functions of 4a06537 moved from
// internal/kind to core/kind. No program could name them, and testdata/4a06537/main.go shows that the calls still work.
func isMoveOfKind(change string) bool {
	const format = "- ./%s.Kind: changed from func() %s/internal/kind.%s to func() %[2]s/core/kind.%[3]s"
	for _, name := range []string{"classic", "facility", "features", "fixedpoint", "knapsack", "mknap"} {
		if change == fmt.Sprintf(format, "core/"+name, module, "Kind") {
			return true
		}
	}
	return change == fmt.Sprintf(format, "datasets.(*Instance)", module, "Instance")
}

func lines(text string) []string {
	return strings.FieldsFunc(text, func(c rune) bool { return c == '\n' || c == '\r' })
}

// missing says which of the released items the current ones lack.
func missing(released, current []string) (broken []string) {
	for _, item := range released {
		if !slices.Contains(current, item) {
			broken = append(broken, item+": gone or changed")
		}
	}
	return broken
}

func commandsAndFlags(ctx context.Context, released, current version, _ string) ([]string, error) {
	before, err := commandLine(ctx, released.program)
	if err != nil {
		return nil, err
	}
	now, err := commandLine(ctx, current.program)
	return missing(before, now), err
}

// commandLine lists a command's flags, and those of all commands below it.
func commandLine(ctx context.Context, program string, command ...string) ([]string, error) {
	help, err := releases.Output(ctx, "", slices.Concat([]string{program}, command, []string{"--help"})...)
	if err != nil {
		return nil, err
	}
	name := strings.Join(append([]string{"binzoa"}, command...), " ")
	flags, subcommands := parseHelp(help)
	if len(flags) == 0 {
		return nil, fmt.Errorf("the help of %s lists no flags, not even --help", name)
	}
	var all []string
	for _, flag := range flags {
		all = append(all, name+" "+flag)
	}
	for _, subcommand := range subcommands {
		below, err := commandLine(ctx, program, append(slices.Clone(command), subcommand)...)
		if err != nil {
			return nil, err
		}
		all = append(all, below...)
	}
	return all, nil
}

var (
	flagLine    = regexp.MustCompile(`^  (?:(-\w), |    )(--[\w-]+)( \S+)?  +.*?( \(default [\d"\[][^)]*\))?$`)
	commandList = regexp.MustCompile(`(?s)\nAvailable Commands:\n(.*?)\n\n`)
)

// parseHelp reads cobra's help. A flag comes with whether it takes a value, and its default.
func parseHelp(help string) (flags, subcommands []string) {
	for _, line := range lines(help) {
		match := flagLine.FindStringSubmatch(line)
		if match == nil {
			continue
		}
		short, flag, value, standard := match[1], match[2], match[3], match[4]
		if value != "" {
			flag += " VALUE"
		}
		flags = append(flags, flag+standard)
		if short != "" {
			flags = append(flags, short+" for "+flag)
		}
	}
	if list := commandList.FindStringSubmatch(help); list != nil {
		for _, line := range lines(list[1]) {
			subcommands = append(subcommands, strings.Fields(line)[0])
		}
	}
	return flags, subcommands
}

func mageTargets(_ context.Context, released, current version, _ string) ([]string, error) {
	before, err := targets(released.source)
	if err != nil {
		return nil, err
	}
	now, err := targets(current.source)
	return missing(before, now), err
}

func targets(source string) (names []string, err error) {
	file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(source, "magefile.go"), nil, 0)
	if err != nil {
		return nil, err
	}
	for _, declaration := range file.Decls {
		if f, ok := declaration.(*ast.FuncDecl); ok && f.Name.IsExported() {
			names = append(names, "mage "+strings.ToLower(f.Name.Name))
		}
	}
	return names, nil
}
