var (
	bytesForm  = regexp.MustCompile(`(?i)^(?:[\da-f]{2}|\.)*$`)
	numberForm = regexp.MustCompile(`(?i)^[+-]?(inf|infinity|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)$`)
)

func quoted(text string) []byte {
	bytes, _ := json.Marshal(text)
	return bytes
}

func parseBytes(text string) ([]byte, error) {
	if !bytesForm.MatchString(text) {
		return nil, errors.New("expected bytes in hex")
	}
	return hex.DecodeString(strings.ReplaceAll(text, ".", ""))
}

// json gives the fields of a frame's struct that are present in raw.
func (c *codec) json(values any, raw rawFrame) string {
	var present []bool
	if c.present != nil {
		present = c.present(raw)
	}
	var members []string
	for i, s := range c.signals {
		if present == nil || present[i] {
			field := reflect.ValueOf(values).Elem().Field(i)
			members = append(members, fmt.Sprintf("%s:%s", quoted(s.name), s.json(field, values == any(raw))))
		}
	}
	return "{" + strings.Join(members, ",") + "}"
}

func (s signal) json(field reflect.Value, isRaw bool) string {
	switch {
	case field.CanInt():
		return strconv.FormatInt(field.Int(), 10)
	case field.CanUint():
		return strconv.FormatUint(field.Uint(), 10)
	case field.CanFloat() && (math.IsNaN(field.Float()) || math.IsInf(field.Float(), 0)):
		return "null"
	case field.CanFloat():
		return strconv.FormatFloat(field.Float(), 'g', -1, 64)
	case field.Kind() == reflect.Bool && field.Bool():
		return "1"
	case field.Kind() == reflect.Bool:
		return "0"
	case isRaw && s.isLongNumber:
		bytes := slices.Clone(field.Bytes())
		if !s.isBigEndian {
			slices.Reverse(bytes)
		}
		return new(big.Int).SetBytes(bytes).String()
	}
	return fmt.Sprintf(`"%X"`, field.Bytes())
}

func (s signal) assign(field reflect.Value, text string) error {
	if field.Kind() == reflect.Array {
		bytes, err := parseBytes(text)
		if err != nil || len(bytes) != field.Len() {
			return fmt.Errorf("expected %d bytes in hex", field.Len())
		}
		copy(field.Bytes(), bytes)
		return nil
	}
	if !numberForm.MatchString(text) {
		return errors.New("a value is not a number")
	}
	value, _ := strconv.ParseFloat(text, 64)
	switch {
	case field.CanFloat():
		field.SetFloat(value)
	case s.bounds != nil && (value < s.bounds[0] || value > s.bounds[1]):
		return errors.New("a value is out of range")
	case field.Kind() == reflect.Bool:
		field.SetBool(value >= 0.5)
	default:
		assignWhole(field, text, value)
	}
	return nil
}

// assignWhole rounds and saturates. ParseInt and ParseUint give the nearest bound for a number beyond it.
func assignWhole(field reflect.Value, text string, value float64) {
	whole, isExact := new(big.Int).SetString(text, 10)
	if !isExact {
		whole, _ = big.NewFloat(min(max(math.Round(value), -1e20), 1e20)).Int(nil)
	}
	if field.CanInt() {
		number, _ := strconv.ParseInt(whole.String(), 10, field.Type().Bits())
		field.SetInt(number)
	} else {
		number, _ := strconv.ParseUint(whole.String(), 10, field.Type().Bits())
		field.SetUint(number)
	}
}
