var (
	frameForm = regexp.MustCompile(`(?i)^([\da-f]{3}|[\da-f]{8})#(?:#[\da-f])?(.*)$`)
	timeForm  = regexp.MustCompile(`^\(0*(\d+\.\d+)\)$`)
)

func (c *codec) frameText(id uint32, data []byte) string {
	digits, mark := 3, "#"
	if c.isExtended {
		digits = 8
	}
	if c.isFD {
		mark = "##0"
	}
	return fmt.Sprintf("%0*X%s%X", digits, id, mark, data)
}

func (c *codec) answer(mode string, id uint32, data []byte) (text string, err error) {
	switch {
	case mode == "decode":
		return c.decoded(data)
	case mode == "recode":
		data, err = c.recoded(data)
	case len(data) < c.size:
		return "", errors.New("the payload is shorter than the frame")
	case mode == "stamp" && c.stamp != nil:
		err = c.stamp(data)
	case mode == "check" && c.check != nil:
		result, err := c.check(data)
		return fmt.Sprint(result), err
	case mode == "check":
		return "ok", nil
	}
	return c.frameText(id, data), err
}

func answerFrame(mode string, words []string) (string, error) {
	text, candidates := strings.Join(words, " "), buses
	// candump -L puts a time and an interface first.
	if len(words) >= 3 && words[0][0] == '(' {
		text = words[2]
		if at := slices.IndexFunc(buses, func(b bus) bool { return b.name == words[1] }); at >= 0 {
			candidates = buses[at : at+1]
		}
	}
	parts := frameForm.FindStringSubmatch(text)
	if parts == nil {
		return "", errors.New("expected a frame such as 123#1122")
	}
	data, err := parseBytes(parts[2])
	if err != nil {
		return "", err
	}
	id, _ := strconv.ParseUint(parts[1], 16, 32)
	flagged := uint32(id) | uint32(len(parts[1])/8)<<31
	for _, b := range candidates {
		if c := b.find(flagged); c != nil && id < 1<<29 {
			return c.answer(mode, uint32(id), data)
		}
	}
	return fmt.Sprintf(`{"error":"no such frame","id":"%s"}`, strings.ToUpper(parts[1])), nil
}

func (c *codec) encoded(assignments []string) (string, error) {
	values := c.newFrame()
	for _, assignment := range assignments {
		name, text, _ := strings.Cut(assignment, "=")
		err := errors.New("no such signal")
		// A name may stand on several multiplex pages, of which only one is encoded.
		for i, s := range c.signals {
			if s.name != name {
				continue
			}
			if err = s.assign(reflect.ValueOf(values).Elem().Field(i), text); err != nil {
				break
			}
		}
		if err != nil {
			return "", err
		}
	}
	data, err := values.Encode(nil)
	return c.frameText(c.id, data), err
}

func answer(mode string, words []string) (string, error) {
	if len(words) == 0 {
		return "", errors.New("the line is empty")
	}
	if mode != "encode" {
		return answerFrame(mode, words)
	}
	for _, b := range buses {
		for _, c := range b.frames {
			if c.name == words[0] {
				return c.encoded(words[1:])
			}
		}
	}
	return "", errors.New("no such frame")
}

// withTime gives an object the time of a logged line, with the digits of the log.
func withTime(text string, words []string) string {
	if len(words) < 3 || text[0] != '{' || !timeForm.MatchString(words[0]) {
		return text
	}
	return text[:len(text)-1] + timeForm.ReplaceAllString(words[0], `,"time":$1}`)
}

func main() {
	mode := strings.Join(os.Args[1:], " ")
	if !slices.Contains([]string{"decode", "recode", "encode", "stamp", "check"}, mode) {
		fmt.Fprintln(os.Stderr, "usage: harness decode|recode|encode|stamp|check")
		os.Exit(2)
	}
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, math.MaxInt32)
	for lines.Scan() {
		words := strings.Fields(lines.Text())
		text, err := answer(mode, words)
		if err != nil {
			text = fmt.Sprintf(`{"error":%s}`, quoted(err.Error()))
		}
		fmt.Println(withTime(text, words))
	}
}
