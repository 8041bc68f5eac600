package pipe

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/binzoa/binzoa/core/swarm"
)

type objectiveRequest struct {
	code
	Bits      int      `json:"bits"`
	Minimized bool     `json:"minimize"`
	Optimum   *float64 `json:"optimum"`
}

// An objective is a problem that the client scores.
type objective struct {
	*objectiveRequest
	session *session
	free    channelPool
}

var _ swarm.Problem = (*objective)(nil)

func (o *objective) Dimension() int { return o.Bits }
func (o *objective) Minimize() bool { return o.Minimized }

func (o *objective) Score(bits []bool) float64 {
	c := <-o.free
	defer func() { o.free <- c }()
	value, err := o.ask(c, bits)
	if err != nil {
		o.session.fail(err)
		return math.NaN() // ends the run, which is then not saved
	}
	return value
}

func (o *objective) ask(c *channel, bits []bool) (float64, error) {
	if err := c.send(objectiveMessage, appendBits(nil, bits)); err != nil {
		return 0, err
	}
	kind, body, err := c.receive()
	if err != nil {
		return 0, err
	}
	if kind != valueMessage || len(body) != floatBytes {
		return 0, unexpected(kind, body)
	}
	value := math.Float64frombits(binary.LittleEndian.Uint64(body))
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("%s returned %v, but a score must be finite so that the runs can be averaged", o.Name, value)
	}
	return value, nil
}
