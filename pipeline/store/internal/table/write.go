// Package table streams Go structs to and from flat Parquet files.
package table

import (
	"fmt"
	"io"
	"math"
	"unsafe"

	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/metadata"
	"github.com/apache/arrow/go/v17/parquet/schema"
)

// A row group ends at whichever of these comes first, which bounds the memory
// of writers and readers.
const (
	groupRows = 1 << 15
	groupText = 8 << 20
)

// Column is one field of a T.
type Column[T any] struct {
	Name string
	// Field points into a row: a *string, *int64, *float64 or *bool, or a
	// **float64 for a column with nulls.
	Field func(*T) any
	// Repeats asks for dictionary encoding.
	Repeats bool
}

// Writer writes a file whose bytes depend only on the rows. So it does not compress: a codec's output may
// change between versions and machines.
type Writer[T any] struct {
	file    *file.Writer
	columns []Column[T]
	long    []Column[T] // the text columns without dictionary encoding
	rows    []T
	text    int

	strings []parquet.ByteArray
	ints    []int64
	floats  []float64
	bools   []bool
	present []int16
}

// NewWriter starts a file with one key and value of metadata. Arrow drops some
// write errors, so out must remember its own, as a bufio.Writer does.
func NewWriter[T any](out io.Writer, columns []Column[T], key, value string) (w *Writer[T], err error) {
	defer catch(&err)
	w = &Writer[T]{columns: columns}
	properties := []parquet.WriterProperty{
		parquet.WithCreatedBy("binzoa"), parquet.WithStats(false), parquet.WithDictionaryDefault(false),
		parquet.WithRootRepetition(parquet.Repetitions.Required),
		// If a dictionary overflows, Arrow lists the column's encodings in map order, which varies between
		// runs.
		parquet.WithDictionaryPageSizeLimit(math.MaxInt32),
		parquet.WithDataPageSize(math.MaxInt32),
	}
	var fields schema.FieldList
	for _, c := range columns {
		kind, logical, repetition := layout(c.Field(new(T)))
		fields = append(fields, schema.MustPrimitive(schema.NewPrimitiveNodeLogical(c.Name, repetition, logical, kind, -1, -1)))
		properties = append(properties, parquet.WithDictionaryFor(c.Name, c.Repeats))
		if kind == parquet.Types.ByteArray && !c.Repeats {
			w.long = append(w.long, c)
		}
	}
	pairs := metadata.NewKeyValueMetadata()
	if err := pairs.Append(key, value); err != nil {
		return nil, err
	}
	root := schema.MustGroup(schema.NewGroupNode("schema", parquet.Repetitions.Required, fields, -1))
	w.file = file.NewParquetWriter(out, root, file.WithWriterProps(parquet.NewWriterProperties(properties...)), file.WithWriteMetadata(pairs))
	return w, nil
}

func layout(field any) (parquet.Type, schema.LogicalType, parquet.Repetition) {
	switch field.(type) {
	case *string:
		return parquet.Types.ByteArray, schema.StringLogicalType{}, parquet.Repetitions.Required
	case *int64:
		return parquet.Types.Int64, schema.NoLogicalType{}, parquet.Repetitions.Required
	case *bool:
		return parquet.Types.Boolean, schema.NoLogicalType{}, parquet.Repetitions.Required
	case **float64:
		return parquet.Types.Double, schema.NoLogicalType{}, parquet.Repetitions.Optional
	}
	return parquet.Types.Double, schema.NoLogicalType{}, parquet.Repetitions.Required
}

// Add appends a row.
func (w *Writer[T]) Add(row T) error {
	w.rows = append(w.rows, row)
	for _, c := range w.long {
		if text, ok := c.Field(&w.rows[len(w.rows)-1]).(*string); ok {
			w.text += len(*text)
		}
	}
	if len(w.rows) < groupRows && w.text < groupText {
		return nil
	}
	return w.flush()
}

// Close writes the last rows and the footer.
func (w *Writer[T]) Close() (err error) {
	defer catch(&err)
	if len(w.rows) > 0 {
		if err := w.flush(); err != nil {
			return err
		}
	}
	return w.file.FlushWithFooter()
}

func (w *Writer[T]) flush() (err error) {
	defer catch(&err)
	group := w.file.AppendRowGroup()
	for _, c := range w.columns {
		chunk, err := group.NextColumn()
		if err != nil {
			return err
		}
		if err := w.writeColumn(chunk, c); err != nil {
			return err
		}
	}
	w.rows, w.text = w.rows[:0], 0
	return group.Close()
}

func (w *Writer[T]) writeColumn(chunk file.ColumnChunkWriter, c Column[T]) (err error) {
	w.strings, w.ints, w.floats, w.bools, w.present = w.strings[:0], w.ints[:0], w.floats[:0], w.bools[:0], w.present[:0]
	for i := range w.rows {
		switch field := c.Field(&w.rows[i]).(type) {
		case *string:
			w.strings = append(w.strings, unsafe.Slice(unsafe.StringData(*field), len(*field))) // only read
		case *int64:
			w.ints = append(w.ints, *field)
		case *bool:
			w.bools = append(w.bools, *field)
		case *float64:
			w.floats = append(w.floats, *field)
		case **float64:
			if *field == nil {
				w.present = append(w.present, 0)
			} else {
				w.floats, w.present = append(w.floats, **field), append(w.present, 1)
			}
		}
	}
	switch chunk := chunk.(type) {
	case *file.ByteArrayColumnChunkWriter:
		_, err = chunk.WriteBatch(w.strings, nil, nil)
	case *file.Int64ColumnChunkWriter:
		_, err = chunk.WriteBatch(w.ints, nil, nil)
	case *file.BooleanColumnChunkWriter:
		_, err = chunk.WriteBatch(w.bools, nil, nil)
	case *file.Float64ColumnChunkWriter:
		if len(w.present) == 0 {
			_, err = chunk.WriteBatch(w.floats, nil, nil)
		} else {
			_, err = chunk.WriteBatch(w.floats, w.present, nil)
		}
	}
	return err
}

// catch turns a panic into an error: Arrow panics on failed writes and on damaged files.
func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%v", cause)
	}
}
