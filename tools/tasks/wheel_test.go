package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/binzoa/binzoa/internal/testenv"
)

func TestPythonVersion(t *testing.T) {
	for described, want := range map[string]string{
		"v1.2.3":                  "1.2.3",
		"v1.2.3-dirty":            "1.2.3+dirty",
		"v1.2.3-4-gabc1234":       "1.2.3.post4+gabc1234",
		"v1.2.3-4-gabc1234-dirty": "1.2.3.post4+gabc1234.dirty",
		"0012345":                 "0.0.0+g0012345", // pip would strip the zeros of a number
		"Paper/Final-dirty":       "0.0.0+gpaper.final.dirty",
	} {
		if got := pythonVersion(described); got != want {
			t.Errorf("%s gives %s, not %s", described, got, want)
		}
	}
}

// installWheels has pip choose a wheel for each system, and the package wheel check its RECORD.
const installWheels = `
import glob, os, pathlib, subprocess, sys
from wheel.wheelfile import WheelFile

for path in glob.glob("*.whl"):
    with WheelFile(path) as wheel:
        for name in wheel.namelist():
            wheel.read(name)
for system, platform in zip(sys.argv[1::2], sys.argv[2::2]):
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-deps", "--no-compile",
                    "--find-links", ".", "--platform", system, "--target", system, "binzoa==1.2.3"], check=True)
    program = pathlib.Path(system, "binzoa", "bin", "binzoa.exe" if "windows" in platform else "binzoa")
    assert program.read_text() == platform and os.access(program, os.X_OK), system
    assert pathlib.Path(system, "binzoa", "py.typed").exists() and pathlib.Path(system, "bin", "binzoa").exists()
`

func TestPipFindsTheWheelOfEachSystem(t *testing.T) {
	python := testenv.Python(t, "wheel.wheelfile, pip") // in this order, or setuptools objects to pip
	dir := t.TempDir()
	for _, platform := range platforms {
		name, wheel, err := packWheel(os.DirFS(testenv.Root(t)), "v1.2.3", platform, []byte(platform))
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, name), wheel, 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	systems := strings.Fields(`manylinux2014_x86_64 linux/amd64  musllinux_1_1_aarch64 linux/arm64
		macosx_14_0_arm64 darwin/arm64  win_amd64 windows/amd64`)
	cmd := exec.CommandContext(t.Context(), python, append([]string{"-c", installWheels}, systems...)...)
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
}
