package battery

import "iter"

// segmentLen values are one job. Lags and windows do not reach across its ends.
const segmentLen = 1 << 22

// tally is all that the tests know about the sample. Counts are exact up to 2^53.
type tally struct {
	fine       [fineBins]float64
	lanes      [laneCount][laneBins]float64
	outliers   outliers
	serial     serialSums
	windows    [len(powers)]windowSums
	neighbours [len(pairings)]pairSums
}

func (t *tally) add(s *segment) {
	addCounts(t.fine[:], s.fine[:])
	for lane := range t.lanes {
		addCounts(t.lanes[lane][:], s.lanes[lane][:])
	}
	t.outliers.add(s.outliers)
	t.serial.add(&s.serial)
	for p := range t.windows {
		t.windows[p].add(&s.windows[p])
	}
}

func addCounts(total []float64, counts []uint32) {
	for i, c := range counts {
		total[i] += float64(c)
	}
}

// A job reads values and returns the step that enters them in the tally.
type job func(*scanner) func(*tally)

func jobs(open Opener, n uint64, o Options) iter.Seq[job] {
	return func(yield func(job) bool) {
		for i, p := range pairings {
			comparePairs := func(*scanner) func(*tally) {
				sums := p.compare(open, o.Seed, n)
				return func(t *tally) { t.neighbours[i] = sums }
			}
			if !yield(comparePairs) {
				return
			}
		}
		for index := uint64(0); index*segmentLen < n; index++ {
			scanSegment := func(s *scanner) func(*tally) {
				length := min(segmentLen, n-index*segmentLen)
				seg := s.scan(openSegment(open, o.Seed, index), index, int(length))
				return func(t *tally) {
					t.add(seg)
					if o.Progress != nil {
						o.Progress(length)
					}
				}
			}
			if !yield(scanSegment) {
				return
			}
		}
	}
}

func openSegment(open Opener, seed, index uint64) Stream {
	stream := open(seed, 0)
	if seeker, ok := stream.(Seeker); ok {
		seeker.Seek(index * segmentLen)
	} else if index > 0 {
		stream = open(seed, index)
	}
	return stream
}

// collect runs the jobs in parallel but enters their results in order, so that
// every sum is rounded in the same way for any number of workers.
func collect(open Opener, n uint64, o Options) *tally {
	idle := make(chan *scanner, o.Workers)
	for range o.Workers {
		idle <- new(scanner)
	}
	results := make(chan chan func(*tally), 4*o.Workers) // bounds how far the workers run ahead
	go func() {
		defer close(results)
		for run := range jobs(open, n, o) {
			result := make(chan func(*tally), 1)
			results <- result
			s := <-idle
			go func() {
				result <- run(s)
				idle <- s
			}()
		}
	}()
	t := new(tally)
	for result := range results {
		enter := <-result
		enter(t)
	}
	return t
}

// overSegments adds up count(index, length) over the segments of n values.
// count must repeat with period sideLagStride in index.
func overSegments(n uint64, count func(index uint64, length int) int) float64 {
	whole := n / segmentLen
	total := float64(count(whole, int(n%segmentLen)))
	for index := range min(whole, sideLagStride) {
		repeats := (whole-index-1)/sideLagStride + 1
		total += float64(repeats) * float64(count(index, segmentLen))
	}
	return total
}
