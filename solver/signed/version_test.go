package signed

import (
	"reflect"
	"strings"
	"testing"
)

// novelty stands for a constraint type of a later version.
type novelty struct{ Xor }

func (*novelty) callName() string { return "novelty" }

func TestNewTypeNeedsItsVersion(t *testing.T) {
	latest := latestVersion
	define(2, novelty{})
	t.Cleanup(func() {
		latestVersion = latest
		delete(calls, "novelty")
		delete(copiers, reflect.TypeFor[*novelty]())
	})

	for text, want := range map[string]string{
		"mvl 2;\nxor([true]);\n":     "mvl 1;\nxor([true]);\n",
		"mvl 2;\nnovelty([true]);\n": "mvl 2;\nnovelty([true]);\n",
	} {
		d, err := Read(strings.NewReader(text), "f")
		if err != nil {
			t.Fatal(err)
		}
		var written strings.Builder
		err = Write(&written, d.Formula, d.Namer())
		if err != nil || written.String() != want {
			t.Errorf("wrote %q, %v; want %q", &written, err, want)
		}
	}

	_, err := Read(strings.NewReader("mvl 1; novelty([true]);"), "f")
	if err == nil || !strings.Contains(err.Error(), `novelty needs the header "mvl 2;"`) {
		t.Errorf("got %v, want a refusal that names the version", err)
	}
}
