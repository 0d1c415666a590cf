// ErrNoRoom means that a PDU does not fit its container.
var ErrNoRoom = errors.New("the PDU does not fit the container")

// PduView is one PDU in a container's payload.
type PduView struct {
	ID   FrameID
	Data []byte
}

// ContainerFormat reads and writes a payload that is a run of headers, each followed by its PDU.
type ContainerFormat struct {
	PDUs []*FrameInfo

	idSize, lengthSize, size int
	isBigEndian              bool
}

// Next gives the first PDU, known or not, and what follows it. At the end, the PDU's ID is 0.
func (c *ContainerFormat) Next(payload []byte) (pdu PduView, rest []byte, err error) {
	start := c.idSize + c.lengthSize
	if len(payload) < start || c.number(payload[:c.idSize]) == 0 {
		return PduView{}, nil, nil
	}
	end := uint64(start) + c.number(payload[c.idSize:start])
	if end > uint64(len(payload)) {
		return PduView{}, nil, ErrTooShort
	}
	return PduView{FrameID(c.number(payload[:c.idSize])), payload[start:end]}, payload[end:], nil
}

// Append adds a PDU to a payload.
func (c *ContainerFormat) Append(payload []byte, pdu PduView) ([]byte, error) {
	id, length := uint64(pdu.ID), uint64(len(pdu.Data))
	fitsHeader := id != 0 && id>>(8*c.idSize) == 0 && length>>(8*c.lengthSize) == 0
	if !fitsHeader || len(payload)+c.idSize+c.lengthSize+len(pdu.Data) > c.size {
		return payload, ErrNoRoom
	}
	payload = c.appendNumber(payload, id, c.idSize)
	return append(c.appendNumber(payload, length, c.lengthSize), pdu.Data...), nil
}

func (c *ContainerFormat) number(bytes []byte) (value uint64) {
	for i, b := range bytes {
		value |= uint64(b) << (8 * choose(c.isBigEndian, len(bytes)-1-i, i))
	}
	return value
}

func (c *ContainerFormat) appendNumber(dst []byte, value uint64, size int) []byte {
	for i := 0; i < size; i++ {
		dst = append(dst, byte(value>>(8*choose(c.isBigEndian, size-1-i, i))))
	}
	return dst
}
