package table

import (
	"errors"
	"io"
	"iter"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/ipc"
	"github.com/apache/arrow/go/v17/arrow/memory"
)

// position adds Seek to a writer such as a pipe. Arrow requires it, but uses it only to get the current
// offset.
type position struct {
	io.Writer
	at int64
}

func (p *position) Write(data []byte) (int, error) {
	n, err := p.Writer.Write(data)
	p.at += int64(n)
	return n, err
}

func (p *position) Seek(offset int64, whence int) (int64, error) {
	if offset != 0 || whence != io.SeekCurrent {
		return 0, errors.ErrUnsupported
	}
	return p.at, nil
}

// WriteIPC streams rows to an Arrow IPC file with one key and value of metadata.
func WriteIPC[T any](out io.Writer, columns []Column[T], rows iter.Seq2[T, error], key, value string) error {
	fields := make([]arrow.Field, len(columns))
	for i, c := range columns {
		fields[i] = arrow.Field{Name: c.Name, Type: arrow.PrimitiveTypes.Float64}
		switch c.Field(new(T)).(type) {
		case *string:
			fields[i].Type = arrow.BinaryTypes.String
		case *int64:
			fields[i].Type = arrow.PrimitiveTypes.Int64
		case *bool:
			fields[i].Type = arrow.FixedWidthTypes.Boolean
		case **float64:
			fields[i].Nullable = true
		}
	}
	pairs := arrow.NewMetadata([]string{key}, []string{value})
	schema := arrow.NewSchema(fields, &pairs)
	w, err := ipc.NewFileWriter(&position{Writer: out}, ipc.WithSchema(schema))
	if err != nil {
		return err
	}
	batch, text := array.NewRecordBuilder(memory.DefaultAllocator, schema), 0
	for row, err := range rows {
		if err != nil {
			return err
		}
		for i, c := range columns {
			text += appendTo(batch.Field(i), c.Field(&row))
		}
		if batch.Field(0).Len() >= groupRows || text >= groupText {
			if text, err = 0, w.Write(batch.NewRecord()); err != nil {
				return err
			}
		}
	}
	return errors.Join(w.Write(batch.NewRecord()), w.Close())
}

// appendTo appends a field's value, and returns how much text that was.
func appendTo(column array.Builder, field any) (text int) {
	switch v := field.(type) {
	case *string:
		column.(*array.StringBuilder).Append(*v)
		return len(*v)
	case *int64:
		column.(*array.Int64Builder).Append(*v)
	case *bool:
		column.(*array.BooleanBuilder).Append(*v)
	case *float64:
		column.(*array.Float64Builder).Append(*v)
	case **float64:
		if *v != nil {
			return appendTo(column, *v)
		}
		column.AppendNull()
	}
	return 0
}
