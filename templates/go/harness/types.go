// Each bus has types of its own, so the harness sees them through these.
type bus struct {
	name   string
	frames []*codec
	find   func(flaggedID uint32) *codec
}

type frame interface {
	Decode(data []byte) error
	Encode(dst []byte) ([]byte, error)
}

type rawFrame interface {
	Unpack(data []byte) error
	Pack(dst []byte) ([]byte, error)
}

type signal struct {
	name                      string
	isLongNumber, isBigEndian bool
	bounds                    []float64 // of a physical value, before it is made to fit its field
}

// The functions for multiplexing, protection and containers are nil where there is none.
type codec struct {
	name             string
	id               uint32
	size             int
	isExtended, isFD bool
	signals          []signal
	newFrame         func() frame
	newRaw           func() rawFrame
	present          func(rawFrame) []bool
	stamp            func(data []byte) error
	check            func(data []byte) (any, error)
	pdus             map[uint32]*codec
	nextPdu          func(payload []byte) (id uint32, data, rest []byte, err error)
	appendPdu        func(payload []byte, id uint32, data []byte) ([]byte, error)
}

// eachPdu visits the PDUs that are known.
func (c *codec) eachPdu(payload []byte, visit func(id uint32, data []byte) error) error {
	for {
		id, data, rest, err := c.nextPdu(payload)
		if err != nil || id == 0 {
			return err
		}
		if c.pdus[id] != nil {
			if err := visit(id, data); err != nil {
				return err
			}
		}
		payload = rest
	}
}

func (c *codec) recoded(payload []byte) (out []byte, err error) {
	if c.nextPdu != nil {
		err = c.eachPdu(payload, func(id uint32, data []byte) error {
			data, err := c.pdus[id].recoded(data)
			if err == nil {
				out, err = c.appendPdu(out, id, data)
			}
			return err
		})
		return out, err
	}
	raw := c.newRaw()
	if err := raw.Unpack(payload); err != nil {
		return nil, err
	}
	return raw.Pack(nil)
}

func (c *codec) decoded(payload []byte) (string, error) {
	raw, physical := c.newRaw(), c.newFrame()
	if err := raw.Unpack(payload); err != nil {
		return "", err
	}
	err := physical.Decode(payload)
	text := fmt.Sprintf(`"frame":%s,"raw":%s,"physical":%s`, quoted(c.name), c.json(raw, raw), c.json(physical, raw))
	if c.nextPdu != nil {
		var pdus []string
		err = c.eachPdu(payload, func(id uint32, data []byte) error {
			text, err := c.pdus[id].decoded(data)
			pdus = append(pdus, text)
			return err
		})
		text += `,"pdus":[` + strings.Join(pdus, ",") + "]"
	}
	return "{" + text + "}", err
}
