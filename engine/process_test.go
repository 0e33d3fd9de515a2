package engine_test

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gaussfill/gaussfill/engine"
)

// With this variable set, the test binary only prints its fingerprint and its back ends.
const actAsReporter = "GAUSSFILL_TEST_ACT_AS_REPORTER"

func TestMain(m *testing.M) {
	if os.Getenv(actAsReporter) != "" {
		fmt.Println(fingerprint(), strings.Trim(fmt.Sprint(engine.Backends()), "[]"))
		return
	}
	m.Run()
}

// fingerprint returns a hash of some values from every stream.
func fingerprint() string {
	const n = 8*blockLen + 21
	hash := crc32.NewIEEE()
	quantiles := nextValues(engine.NewUniform(1, 0), n)
	engine.Quantile(quantiles, quantiles)
	binary.Write(hash, binary.LittleEndian, quantiles)
	for _, method := range engine.Methods() {
		c := engine.Config{Seed: 1, Method: method}
		writeScaled[float64](hash, c, n)
		writeScaled[float32](hash, c, n)
	}
	return fmt.Sprintf("%08x", hash.Sum32())
}

func writeScaled[F engine.Float](w io.Writer, c engine.Config, n int) {
	values := make([]F, n)
	g, err := engine.NewGenerator[F](c)
	if err == nil {
		err = g.FillNormal(values, testMu, testSigma)
	}
	if err == nil {
		err = binary.Write(w, binary.LittleEndian, values)
	}
	if err != nil {
		panic(err)
	}
}

// A report is what a new process found.
type report struct {
	fingerprint string
	backends    []string
	stderr      string
}

func reportUnder(t *testing.T, godebug string) report {
	t.Helper()
	self, _ := os.Executable() // Start reports a failure
	var stdout, stderr strings.Builder
	cmd := exec.Command(self)
	cmd.Env = append(os.Environ(), actAsReporter+"=1", "GODEBUG="+godebug)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Start(); err != nil {
		t.Skip("cannot start a process:", err)
	}
	if err := cmd.Wait(); err != nil {
		t.Fatalf("GODEBUG=%s: %v\n%s", godebug, err, &stderr)
	}
	firstLine, _, _ := strings.Cut(stdout.String(), "\n")
	words := strings.Fields(firstLine)
	return report{words[0], words[1:], stderr.String()}
}

func TestGODEBUGSwitchesBackendsOff(t *testing.T) {
	x86 := []string{"avx512", "avx2"}
	switches := map[string][]string{"all": {"avx512", "avx2", "neon"}}
	switch runtime.GOARCH {
	case "amd64":
		switches["avx"], switches["avx2"], switches["fma"] = x86, x86, x86
		for _, part := range []string{"", "f", "dq", "bw", "vl"} {
			switches["avx512"+part] = x86[:1]
		}
	case "arm64":
		switches["asimd"] = []string{"neon"}
	}

	// A child's back ends may not be ours: an emulator does not follow it.
	all, want := reportUnder(t, "").backends, fingerprint()
	for feature, lost := range switches {
		t.Run(feature, func(t *testing.T) {
			got := reportUnder(t, "cpu."+feature+"=off")
			left := slices.DeleteFunc(slices.Clone(all), func(name string) bool { return slices.Contains(lost, name) })
			if !slices.Equal(got.backends, left) || got.fingerprint != want {
				t.Errorf("got %v with hash %s, want %v with hash %s", got.backends, got.fingerprint, left, want)
			}
		})
	}
}

// Tables must be static data. A package that worked one out at start-up would appear in the trace.
func TestStartUpComputesNoTable(t *testing.T) {
	if testing.CoverMode() != "" {
		t.Skip("coverage adds work to every package's start-up")
	}
	line := regexp.MustCompile(`(?m)^init github.com/gaussfill/gaussfill/(\S+) @.* (\d+) bytes`)
	initialized := map[string]int{}
	for _, match := range line.FindAllStringSubmatch(reportUnder(t, "inittrace=1").stderr, -1) {
		initialized[match[1]], _ = strconv.Atoi(match[2])
	}
	delete(initialized, "engine_test")
	const detector = "engine/internal/kernel"
	if bytes, found := initialized[detector]; !found || bytes > 256 || len(initialized) > 1 {
		t.Errorf("bytes allocated by each package that works at start-up: %v; want only %s, to list the back ends", initialized, detector)
	}
}
