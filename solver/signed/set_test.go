package signed_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

func TestMain(m *testing.M) { signedtest.Main(m, 500) }

const (
	inf = signed.Infinity
	top = signed.MaxValue
)

// number draws values that lie close together, near zero or an end of the range.
var number = rapid.OneOf(rapid.Int64Range(-6, 6), rapid.Int64Range(top-3, top), rapid.Int64Range(-top, 3-top))

func checkCanonical(t *rapid.T, s signed.Set) {
	for i, r := range s {
		if r.Min > r.Max || i > 0 && s[i-1].Max+1 >= r.Min {
			t.Fatalf("%v has an interval that is empty, out of order or touching", s)
		}
	}
}

func TestSetsAgreeWithLists(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		list, other := rapid.SliceOf(number).Draw(t, "list"), rapid.SliceOf(number).Draw(t, "other")
		s := signed.Values(list...)
		both, rest := s.Intersect(signed.Values(other...)), s.Complement()
		for _, set := range []signed.Set{s, both, rest} {
			checkCanonical(t, set)
		}
		want := slices.Compact(slices.Sorted(slices.Values(list)))
		if got := slices.Collect(s.All()); !slices.Equal(got, want) || s.Size() != int64(len(want)) {
			t.Fatalf("got the %d values %v, want %v", s.Size(), got, want)
		}
		for _, v := range slices.Concat(list, other, []int64{number.Draw(t, "v")}) {
			in := slices.Contains(list, v)
			if s.Contains(v) != in || rest.Contains(v) == in || both.Contains(v) != (in && slices.Contains(other, v)) {
				t.Fatalf("%d is misplaced in %v, its complement %v or the intersection %v", v, s, rest, both)
			}
		}
		if again := rest.Complement(); !slices.Equal(again, s) {
			t.Fatalf("the complement of %v is %v", rest, again)
		}
	})
}

func TestSize(t *testing.T) {
	for _, test := range []struct {
		set  signed.Set
		want int64
	}{
		{signed.Range(3, 2), 0},
		{signed.Range(1, top), top},
		{signed.Range(-top, top), inf},
		{signed.Range(5, inf), inf},
		{signed.Range(-inf, -5), inf},
		{signed.Range(-inf, inf), inf},
		{signed.Range(-top, top).Complement(), inf},
	} {
		if got := test.set.Size(); got != test.want {
			t.Errorf("%v has size %d, want %d", test.set, got, test.want)
		}
	}
}

func TestAllStopsEarly(t *testing.T) {
	var got []int64
	for v := range signed.Range(7, inf).All() {
		got = append(got, v)
		if v == 8 {
			break
		}
	}
	if !slices.Equal(got, []int64{7, 8}) {
		t.Errorf("got %v", got)
	}
}
