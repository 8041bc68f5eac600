package tablefile

import (
	"fmt"
	"regexp"
	"sync"
)

const (
	fromMATLAB = "save a CSV file from MATLAB, with writetable(T, 'data.csv') or writematrix"
	fromPandas = `save a CSV file, for example with pandas' to_csv("data.csv")`
	fromNumPy  = `save a CSV file, for example with numpy.savetxt("data.csv", a, delimiter=",")`
	fromR      = `save a CSV file from R, with write.csv(x, "data.csv")`
	fromOffice = "save it as .xlsx or as CSV"
)

// unsupportedFormats are known by how a file starts. Each byte stands for the
// character of its number, so that \x89 in a pattern means the byte.
var unsupportedFormats = []struct {
	start        func() *regexp.Regexp
	what, wayOut string
}{
	{starts(`MATLAB \d\.\d MAT-file`), "a MATLAB .mat file", fromMATLAB},
	{starts(`\x89HDF\r\n`), "an HDF5 file", fromPandas},
	{starts(`\x93NUMPY`), "a NumPy .npy file", fromNumPy},
	{starts(`PK\x03\x04.{26}[^/]{1,80}\.npy`), "a NumPy .npz archive", fromNumPy},
	{starts(`\x80[\x02-\x05]`), "a Python pickle", fromPandas},
	{starts(`PAR1\x15`), "a Parquet file", fromPandas},
	{starts(`ARROW1\x00`), "an Arrow or Feather file", fromPandas},
	{starts(`RD[ABX][23]\n|X\n\x00\x00\x00[\x02\x03]`), "an R data file", fromR},
	{starts(`SQLite format 3\x00`), "an SQLite database", "export the table as CSV"},
	{starts(`%PDF-\d`), "a PDF document", "copy the table into a CSV file"},
	{starts(`\xd0\xcf\x11\xe0`), "an old .xls or a password-protected workbook",
		"save it as .xlsx without a password, or as CSV"},
	{starts(`PK\x03\x04.{26}mimetypeapplication/vnd\.oasis`), "an OpenDocument file", fromOffice},
	{starts(`PK\x03\x04.{26}Index/`), "an Apple Numbers file", fromOffice},
	{starts(`\x1f\x8b`), "compressed with gzip", "unpack it first, or pipe it in through gunzip -c"},
	{starts(`BZh\d1AY&SY`), "compressed with bzip2", "unpack it first"},
	{starts(`\xfd7zXZ\x00`), "compressed with xz", "unpack it first"},
	{starts(`\x28\xb5\x2f\xfd`), "compressed with Zstandard", "unpack it first"},
	{starts(`7z\xbc\xaf|Rar!\x1a|.{257}ustar[\x00 ]`), "an archive", "unpack it first"},
	{starts(`(\xef\xbb\xbf)?\s*<(?i:\?xml|!doctype html|html|table)[\s>]`), "HTML or XML", "save the table as CSV"},
}

// starts compiles its pattern on first use, which spares the commands that read no file.
func starts(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?s:` + pattern + `)`) })
}

// refuseUnsupported returns an error that names the file's format and the way to a CSV
// file, if it is a well-known one that no reader here takes.
func refuseUnsupported(data []byte) error {
	var head []rune
	for _, b := range data[:min(len(data), 512)] {
		head = append(head, rune(b))
	}
	for _, format := range unsupportedFormats {
		if format.start().MatchString(string(head)) {
			return fmt.Errorf("this is %s, which binzoa does not read: %s", format.what, format.wayOut)
		}
	}
	return nil
}
