package document

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/binzoa/binzoa/internal/atomicfile"
)

// ErrNoTeX is returned by BuildPDF if no TeX program is installed.
var ErrNoTeX = errors.New("no PDF was built: install TeX (macOS: brew install --cask basictex; Debian: apt install " +
	"texlive-latex-recommended texlive-fonts-recommended lmodern) or tectonic, and run this again")

// An engine is a program that turns main.tex into a PDF.
type engine struct {
	program string
	args    func(work string) []string
	// needsReruns marks a program that must be run again until its output no longer asks for a rerun.
	needsReruns bool
}

// maxPasses is twice what a document needs for its bookmarks and long tables.
const maxPasses = 4

func plainArgs(work string) []string {
	return []string{"-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "-output-directory=" + work}
}

func latexmkArgs(work string) []string { return append([]string{"-norc", "-pdf"}, plainArgs(work)...) }

func tectonicArgs(work string) []string {
	args := []string{"--keep-logs", "--outdir", work}
	if os.Getenv("BINZOA_OFFLINE") == "1" {
		args = append(args, "--only-cached")
	}
	return args
}

// texFolders has the folder in which an operating system's TeX installer puts the programs.
// It is not on the PATH until the user opens a new terminal.
var texFolders = map[string]string{"darwin": "/Library/TeX/texbin"}

// texFolder is the folder to search after the PATH, or "". An empty PATH turns TeX off on every system.
func texFolder() string {
	if os.Getenv("PATH") == "" {
		return ""
	}
	return texFolders[runtime.GOOS]
}

// path finds the engine's program, or returns "".
func (e engine) path() string {
	for _, name := range []string{e.program, filepath.Join(texFolder(), e.program)} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

// installed lists the engines that are found, in the order in which they are tried.
func installed() []engine {
	engines := []engine{
		{"pdflatex", plainArgs, true},
		{"latexmk", latexmkArgs, false},
		{"tectonic", tectonicArgs, false},
		{"xelatex", plainArgs, true},
	}
	return slices.DeleteFunc(engines, func(e engine) bool { return e.path() == "" })
}

// TeXProgram is the program that BuildPDF would try first, or "".
func TeXProgram() string {
	if engines := installed(); len(engines) > 0 {
		return engines[0].program
	}
	return ""
}

// BuildPDF typesets dir/main.tex with the first engine that can, and returns
// the path of dir/main.pdf. It leaves the last engine's main.log beside it;
// TeX's other files go to a temporary folder.
func BuildPDF(ctx context.Context, dir string) (string, error) {
	var failures []error
	for _, e := range installed() {
		err := e.build(ctx, dir)
		if err == nil {
			return filepath.Join(dir, "main.pdf"), nil
		}
		if ctx.Err() != nil {
			return "", ctx.Err()
		}
		source := filepath.Join(dir, "main.tex")
		failures = append(failures, fmt.Errorf("%s could not typeset %s: %w", e.program, source, err))
	}
	if failures == nil {
		return "", ErrNoTeX
	}
	return "", errors.Join(failures...)
}

func (e engine) build(ctx context.Context, dir string) error {
	work, err := os.MkdirTemp("", "binzoa-tex")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	keep := func(name string) error {
		data, err := os.ReadFile(filepath.Join(work, name))
		if err != nil {
			return err
		}
		return atomicfile.Write(filepath.Join(dir, name), data)
	}
	failure := e.run(ctx, dir, work)
	logged := keep("main.log")
	if failure != nil {
		return failure
	}
	return errors.Join(logged, keep("main.pdf"))
}

func (e engine) run(ctx context.Context, dir, work string) error {
	for range maxPasses {
		cmd := exec.CommandContext(ctx, e.path(), append(e.args(work), "main.tex")...)
		cmd.Dir = dir
		cmd.WaitDelay = time.Second
		cmd.Env = append(os.Environ(), "SOURCE_DATE_EPOCH=0") // the same sources give the same bytes
		if folder := texFolder(); folder != "" {              // TeX's programs start each other by name
			cmd.Env = append(cmd.Env, "PATH="+os.Getenv("PATH")+string(os.PathListSeparator)+folder)
		}
		output, err := cmd.CombinedOutput()
		if err != nil {
			return fmt.Errorf("%s (%w)", firstError(string(output)), err)
		}
		if !e.needsReruns || !bytes.Contains(output, []byte("Rerun ")) {
			break
		}
	}
	return nil
}

// firstError returns the first error message in TeX's output, or else the last line.
func firstError(output string) string {
	lines := strings.Split(strings.TrimSpace(output), "\n")
	for _, line := range lines {
		if strings.HasPrefix(line, "!") || strings.HasPrefix(line, "error:") {
			return strings.TrimSpace(line) + " See main.log."
		}
	}
	return lines[len(lines)-1]
}
