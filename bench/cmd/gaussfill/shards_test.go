package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
)

// runShards runs one process for each set of flags, all at once, and joins their files.
// The processes take turns at the back ends, as the nodes of a mixed cluster would.
func runShards(t *testing.T, flags []string) string {
	dir := t.TempDir()
	shard := func(i int) string { return filepath.Join(dir, fmt.Sprint("shard", i)) }
	cpus := []string{"", "cpu.avx512f=off", "cpu.all=off"}
	var processes []*exec.Cmd
	for i := range flags {
		cmd := newProcess(t, emitArgs(flags[i], "-o", shard(i))...)
		cmd.Env = append(cmd.Env, "GODEBUG="+cpus[i%len(cpus)])
		must(t, cmd.Start())
		processes = append(processes, cmd)
	}
	var joined []byte
	for i, cmd := range processes {
		must(t, cmd.Wait())
		data, err := os.ReadFile(shard(i))
		must(t, err)
		joined = append(joined, data...)
	}
	return string(joined)
}

func TestShardsByPositionJoinToTheWhole(t *testing.T) {
	// Uneven cuts, inside blocks; the whole crosses 2^32, and is longer than any block.
	const start = 1<<32 - 150_000
	cuts := []uint64{0, 1, 70_001, 70_001, 199_999, 300_007}
	jobs := []string{"-format text -mu 0.1 -sigma 1.7", "-format bits"}
	for _, m := range engine.Methods() {
		jobs = append(jobs, "-format raw -method "+m.String(), "-format raw -f32 -method "+m.String())
	}
	if testing.Short() {
		jobs = jobs[2:3]
	}
	for _, job := range jobs {
		t.Run(job, func(t *testing.T) {
			between := func(from, to uint64) string {
				return fmt.Sprintf("%s -seed 7 -skip %d -n %d", job, start+from, to-from)
			}
			var shards []string
			for i := range len(cuts) - 1 {
				shards = append(shards, between(cuts[i], cuts[i+1]))
			}
			joined := runShards(t, shards)
			if whole := mustRun(t, emitArgs(between(0, cuts[len(cuts)-1]))...); joined != whole || whole == "" {
				t.Errorf("the shards (%d bytes) differ from the whole (%d bytes)", len(joined), len(whole))
			}
		})
	}
}

func TestShardsByStreamJoinToOneLoop(t *testing.T) {
	const ranks, n = 4, 5000
	var shards []string
	g, want := engine.New(7), make([]float64, ranks*n)
	for rank := range ranks {
		shards = append(shards, fmt.Sprintf("-format raw -seed 7 -stream %d -n %d", rank, n))
		g.Reset(7, uint64(rank))
		g.Fill(want[rank*n:][:n])
	}
	if !slices.Equal(decodeRaw[float64](t, runShards(t, shards)), want) {
		t.Error("the shards differ from one loop over the streams")
	}
}
