package journal

const pageSize = 1 << 20

// memory is a file in memory. It grows by pages, so it is never copied.
type memory struct{ pages [][]byte }

func (m *memory) WriteAt(data []byte, at int64) (n int, _ error) {
	for n < len(data) {
		to := at + int64(n)
		if to/pageSize == int64(len(m.pages)) {
			m.pages = append(m.pages, make([]byte, pageSize))
		}
		n += copy(m.pages[to/pageSize][to%pageSize:], data[n:])
	}
	return n, nil
}

func (m *memory) ReadAt(data []byte, at int64) (n int, _ error) {
	for n < len(data) {
		from := at + int64(n)
		n += copy(data[n:], m.pages[from/pageSize][from%pageSize:])
	}
	return n, nil
}

func (m *memory) Truncate(int64) error { return nil }
func (m *memory) Sync() error          { return nil }
func (m *memory) Close() error         { return nil }
