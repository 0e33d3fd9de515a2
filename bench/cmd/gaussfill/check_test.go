package main

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/gaussfill/gaussfill/bench/internal/battery"
	"github.com/gaussfill/gaussfill/bench/internal/catalog"
	"github.com/gaussfill/gaussfill/bench/internal/cli"
	"github.com/gaussfill/gaussfill/engine"
)

func checkArgs(flags string) []string { return strings.Fields("check " + flags) }

var adjustedP = regexp.MustCompile(`times \d+ tests: (\S+)\.\n`)

// The bound is on the adjusted p-value, not the status: the command's own rate of
// false alarms is too high for a test suite.
func TestCheckFindsNoFaultInGoodGenerators(t *testing.T) {
	var generators []string
	for _, e := range catalog.All() {
		if e.Family == catalog.Engine {
			generators = append(generators, e.Name+" -n 2^21", e.Name+" -n 2^21 -f32")
		} else if e.Exact {
			generators = append(generators, e.Name+" -n 2^17")
		}
	}
	if testing.Short() {
		generators = []string{"ziggurat -n 2^16", "ziggurat -n 2^16 -f32"}
	}
	for _, flags := range generators {
		got := runInProcess(checkArgs("-method " + flags)...)
		match := adjustedP.FindStringSubmatch(got.stdout)
		if match == nil {
			t.Fatalf("%s: no verdict in %+v", flags, got)
		}
		if p, err := strconv.ParseFloat(match[1], 64); err != nil || p < 1e-6 {
			t.Errorf("%s fails:\n%s", flags, got.stdout)
		}
	}
}

func TestCheckReportsAPass(t *testing.T) {
	out := mustRun(t, checkArgs("-method BOX_muller -f32 -seed 7 -n 40000")...)
	for _, want := range []string{
		"box-muller, float32, seed 7, 40000 values\n", "\nmoments ", "\nshape ", "\ntails ", "\nlanes ", "\nserial correlation ",
		"\nwindow sums ", "\nneighbouring seeds ", "\nneighbouring streams ", "\nPASS: ",
	} {
		if !strings.Contains(out, want) {
			t.Errorf("%q is missing from:\n%s", want, out)
		}
	}
	if strings.Contains(out, "FAIL") {
		t.Errorf("a pass mentions a failure:\n%s", out)
	}
}

func TestCheckFlagsChangeTheSample(t *testing.T) {
	seen := map[string]string{}
	for _, flags := range []string{"", "-seed 1", "-f32", "-method polar", "-n 1025"} {
		_, findings, _ := strings.Cut(runInProcess(checkArgs("-n 1024 "+flags)...).stdout, "\n")
		if other, ok := seen[findings]; ok {
			t.Errorf("%q and %q give the same findings:\n%s", flags, other, findings)
		}
		seen[findings] = flags
	}
}

func TestCheckRejectsApproximateGenerators(t *testing.T) {
	generators := []string{"Rao -n 2^14", "clt:2 -n 2^14"}
	if !testing.Short() {
		generators = append(generators, "Bol'shev -n 2^20", "BOIROJU -n 2^17", "Searle -n 2^18", "SIR -n 2^17", "CLT -n 2^19")
	}
	for _, flags := range generators {
		got := runInProcess(checkArgs("-method " + flags)...)
		if got.status != cli.StatusFailed || got.stderr != "" ||
			!strings.Contains(got.stdout, "  FAIL\n") || !strings.Contains(got.stdout, "\nFAIL: ") {
			t.Errorf("%s: got %+v, want a failure", flags, got)
		}
	}
}

// Without Seek, the battery would test many streams in place of one long one.
func TestCheckSeeksInEngineStreams(t *testing.T) {
	for _, m := range engine.Methods() {
		wide, err := catalog.Lookup(m.String())
		must(t, err)
		narrow, err := wide.Float32()
		must(t, err)
		for _, e := range []catalog.Entry{wide, narrow} {
			if _, ok := e.New(0, 0).(battery.Seeker); !ok {
				t.Errorf("%T of %v is no Seeker", e.New(0, 0), m)
			}
		}
	}
}

func TestCheckRefusesBadFlags(t *testing.T) {
	for flags, part := range map[string]string{
		"-method nonesuch": "ziggurat",
		"-method rao -f32": "float32",
		"-method clt:0":    "0",
		"-n 0":             "1024",
		"-n 1023":          "1024",
		"-n 2^51":          "2^50",
		"-n -5":            "negative",
		"-seed x":          "-seed",
		"polar":            "polar",
	} {
		checkUsageError(t, checkArgs(flags), part)
	}
}
