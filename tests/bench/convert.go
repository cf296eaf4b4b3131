package main

import (
	_ "embed"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"regsat/internal/textfile"
)

// A format is the language of an instance's file.
type format string

const (
	formatMiniZinc format = "minizinc"
	formatTSPLIB   format = "tsplib"
	formatJSPLIB   format = "jsplib"
	formatMPS      format = "mps"
)

var (
	//go:embed models/tour.mzn
	tourModel string

	//go:embed models/jobshop.mzn
	jobShopModel string
)

// prepare makes sure that the instance's files exist. If they are not in
// MiniZinc, it puts a conversion in their place, in a new folder under scratch.
func (in *instance) prepare(scratch string) error {
	for _, file := range in.files {
		if _, err := os.Stat(file); err != nil {
			return fmt.Errorf("%w (see --root)", err)
		}
	}
	if in.format == formatMiniZinc {
		return nil
	}
	source := in.files[0]
	text, err := readText(source)
	if err != nil {
		return fmt.Errorf("%s: %w", source, err)
	}
	dir, err := os.MkdirTemp(scratch, "instance-")
	if err != nil {
		return err
	}
	var model string
	switch in.format {
	case formatTSPLIB:
		model, err = convertTour(text)
	case formatJSPLIB:
		model, err = convertJobShop(text)
	case formatMPS:
		in.program, err = readMPS(text)
		if err == nil {
			model, in.mps = in.program.minizinc(), filepath.Join(dir, "model.mps")
			err = os.WriteFile(in.mps, []byte(text), 0o600)
		}
	}
	if err != nil {
		return fmt.Errorf("%s: %w", source, err)
	}
	in.files = []string{filepath.Join(dir, "model.mzn")}
	return os.WriteFile(in.files[0], []byte(model), 0o600)
}

// readText returns the contents of a file that may be compressed.
func readText(file string) (string, error) {
	f, err := os.Open(file)
	if err != nil {
		return "", err
	}
	defer f.Close()
	plain, err := textfile.Decode(f)
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(plain)
	return string(text), err
}

// parseNumber reads a finite number.
func parseNumber(word string) (float64, error) {
	x, err := strconv.ParseFloat(word, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, fmt.Errorf("%q is not a number", word)
	}
	return x, nil
}

// parseWords applies parse to each word of a text.
func parseWords[T any](text string, parse func(string) (T, error)) ([]T, error) {
	var values []T
	for word := range strings.FieldsSeq(text) {
		value, err := parse(word)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// array writes numbers as a MiniZinc array.
func array(numbers []int) string { return strings.ReplaceAll(fmt.Sprint(numbers), " ", ", ") }

// convertTour turns a file of TSPLIB into a model with its data. The cities must
// be points in the plane, whose distances TSPLIB rounds to the nearest integer.
func convertTour(text string) (string, error) {
	head, body, _ := strings.Cut(text, "NODE_COORD_SECTION")
	header := map[string]string{}
	for line := range strings.Lines(head) {
		key, value, _ := strings.Cut(line, ":")
		header[strings.TrimSpace(key)] = strings.TrimSpace(value)
	}
	if header["TYPE"] != "TSP" || header["EDGE_WEIGHT_TYPE"] != "EUC_2D" {
		return "", errors.New("want the TYPE TSP and the EDGE_WEIGHT_TYPE EUC_2D")
	}
	body, _, _ = strings.Cut(body, "EOF")
	numbers, err := parseWords(body, parseNumber)
	if err != nil {
		return "", err
	}
	const width = 3 // a city has a number, an x and a y
	cities := len(numbers) / width
	if len(numbers)%width != 0 || strconv.Itoa(cities) != header["DIMENSION"] {
		return "", fmt.Errorf("the coordinates do not match the DIMENSION %q", header["DIMENSION"])
	}
	var distances []int
	for a := 0; a < len(numbers); a += width {
		for b := 0; b < len(numbers); b += width {
			dx, dy := numbers[a+1]-numbers[b+1], numbers[a+2]-numbers[b+2]
			distances = append(distances, int(math.Round(math.Sqrt(dx*dx+dy*dy))))
		}
	}
	return fmt.Sprintf("%s\ncities = %d;\ndistance = array2d(City, City, %s);\n", tourModel, cities, array(distances)), nil
}

// convertJobShop turns a file of JSPLIB into a model with its data. After its
// comments, such a file has the numbers of jobs and machines, and then for each
// job and each of its steps a machine and a duration.
func convertJobShop(text string) (string, error) {
	var body strings.Builder
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "#") {
			body.WriteString(line)
		}
	}
	numbers, err := parseWords(body.String(), strconv.Atoi)
	if err != nil {
		return "", err
	}
	if len(numbers) < 4 || numbers[1] < 1 || len(numbers) != 2+2*numbers[0]*numbers[1] {
		return "", errors.New("want the numbers of jobs and machines, then a machine and a duration for each step")
	}
	steps, pairs := numbers[1], numbers[2:]
	var jobs, machines, durations []int
	for i := range len(pairs) / 2 {
		jobs = append(jobs, i/steps)
		machines = append(machines, pairs[2*i])
		durations = append(durations, pairs[2*i+1])
	}
	return fmt.Sprintf("%s\noperations = %d;\njob = %s;\nmachine = %s;\nduration = %s;\n",
		jobShopModel, len(jobs), array(jobs), array(machines), array(durations)), nil
}
