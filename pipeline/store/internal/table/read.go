package table

import (
	"errors"
	"fmt"
	"io"

	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/binzoa/binzoa/internal/plural"
)

const batchRows = 1024

// ErrEnd follows the last row. It differs from io.EOF, which a truncated file can cause.
var ErrEnd = errors.New("no more rows")

// Reader reads a file's columns by name, a batch of rows at a time.
type Reader[T any] struct {
	file    *file.Reader
	columns []Column[T]
	chunks  []file.ColumnChunkReader
	group   int   // the next one
	left    int64 // rows of the current one
	batch   []T
	next    int

	strings [batchRows]parquet.ByteArray
	ints    [batchRows]int64
	floats  [batchRows]float64
	bools   [batchRows]bool
	present [batchRows]int16
}

// NewReader reads the footer.
func NewReader[T any](in parquet.ReaderAtSeeker, columns []Column[T]) (r *Reader[T], err error) {
	defer catch(&err)
	r = &Reader[T]{columns: columns, batch: make([]T, 0, batchRows)}
	r.file, err = file.NewParquetReader(in)
	return r, err
}

// Metadata is the value of a key in the footer, or "".
func (r *Reader[T]) Metadata(key string) string {
	if value := r.file.MetaData().KeyValueMetadata().FindValue(key); value != nil {
		return *value
	}
	return ""
}

// Peek returns the next row, valid until Skip, or ErrEnd.
func (r *Reader[T]) Peek() (*T, error) {
	if r.next == len(r.batch) {
		if err := r.fill(); err != nil {
			return nil, err
		}
	}
	return &r.batch[r.next], nil
}

// Skip passes the row that Peek returned.
func (r *Reader[T]) Skip() { r.next++ }

func (r *Reader[T]) fill() (err error) {
	defer catch(&err)
	for r.left <= 0 {
		if err := r.openGroup(); err != nil {
			return err
		}
	}
	rows := r.batch[:min(r.left, batchRows)]
	for i, c := range r.columns {
		if err := r.readColumn(r.chunks[i], c, rows); err != nil {
			return fmt.Errorf("column %s: %w", c.Name, err)
		}
	}
	r.batch, r.next, r.left = rows, 0, r.left-int64(len(rows))
	return nil
}

func (r *Reader[T]) openGroup() error {
	if r.group == r.file.NumRowGroups() {
		return ErrEnd
	}
	group := r.file.RowGroup(r.group)
	r.chunks = r.chunks[:0]
	for _, c := range r.columns {
		i := r.file.MetaData().Schema.ColumnIndexByName(c.Name)
		if i < 0 {
			return fmt.Errorf("there is no column %s", c.Name)
		}
		chunk, err := group.Column(i)
		if err != nil {
			return err
		}
		if kind, _, _ := layout(c.Field(new(T))); chunk.Type() != kind {
			return fmt.Errorf("column %s holds %v, not %v", c.Name, chunk.Type(), kind)
		}
		r.chunks = append(r.chunks, chunk)
	}
	r.group, r.left = r.group+1, group.NumRows()
	return nil
}

func (r *Reader[T]) readColumn(chunk file.ColumnChunkReader, c Column[T], rows []T) (err error) {
	want, got, values := int64(len(rows)), int64(0), 0
	switch chunk := chunk.(type) {
	case *file.ByteArrayColumnChunkReader:
		got, values, err = chunk.ReadBatch(want, r.strings[:], r.present[:], nil)
	case *file.Int64ColumnChunkReader:
		got, values, err = chunk.ReadBatch(want, r.ints[:], r.present[:], nil)
	case *file.BooleanColumnChunkReader:
		got, values, err = chunk.ReadBatch(want, r.bools[:], r.present[:], nil)
	case *file.Float64ColumnChunkReader:
		got, values, err = chunk.ReadBatch(want, r.floats[:], r.present[:], nil)
	}
	_, nullable := c.Field(&rows[0]).(**float64)
	switch {
	case err != nil:
		return err
	case got != want:
		return io.ErrUnexpectedEOF
	case values != len(rows) && !nullable:
		return fmt.Errorf("%s null", plural.Are(len(rows)-values, "value"))
	}
	text, taken := "", 0
	for i := range rows {
		switch field := c.Field(&rows[i]).(type) {
		case *string:
			if text != string(r.strings[i]) { // neighbours share one copy
				text = string(r.strings[i])
			}
			*field = text
		case *int64:
			*field = r.ints[i]
		case *bool:
			*field = r.bools[i]
		case *float64:
			*field = r.floats[i]
		case **float64:
			if *field = nil; values == len(rows) || r.present[i] > 0 {
				*field = new(r.floats[taken])
				taken++
			}
		}
	}
	return nil
}
