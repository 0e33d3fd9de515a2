package engine

import "github.com/gaussfill/gaussfill/engine/internal/kernel"

const blockLen = kernel.BlockLen

// A cursor is a place in a stream, and a record of which block its owner has
// in its buffer. Moving it never invalidates the buffer, only misses it.
type cursor struct {
	seed, stream uint64
	position     uint64
	bufferStart  uint64 // the position of the first buffered value
	bufferLen    uint64 // blockLen, or 0 while nothing is buffered
}

// offset returns the index in the buffer of the next value, if it is below bufferLen.
func (c *cursor) offset() uint64 { return c.position - c.bufferStart }

func (c *cursor) buffered() bool { return c.offset() < c.bufferLen }

// block returns the block that the next value is in.
func (c *cursor) block() kernel.Block {
	return kernel.Block{Seed: c.seed, Stream: c.stream, Index: c.position / blockLen}
}

// markBuffered records that the buffer now holds c.block().
func (c *cursor) markBuffered() {
	c.bufferStart, c.bufferLen = c.position-c.position%blockLen, blockLen
}

// A blockOwner can make the block that its cursor is in.
type blockOwner interface{ refill() }

// take returns the index in the buffer of the next value, and moves past it. The
// call to refill goes through a parameter because the compiler counts that as
// cheap: callers then inline, which nearly halves the time of a one-value draw.
func (c *cursor) take(owner blockOwner, refill func(blockOwner)) uint64 {
	if c.position-c.bufferStart >= c.bufferLen {
		refill(owner)
	}
	c.position++
	return (c.position - 1) % blockLen
}
