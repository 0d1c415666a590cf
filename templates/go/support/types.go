// FrameID is a CAN identifier. As in SocketCAN, one of 29 bits has the flag Extended.
type FrameID uint32

// Extended marks an identifier of 29 bits.
const Extended FrameID = 1 << 31

// ErrTooShort means that a payload has fewer bytes than its frame.
var ErrTooShort = errors.New("the payload is shorter than the frame")

// ErrUnknownID means that the bus has no such frame.
var ErrUnknownID = errors.New("no such frame")

// RangeError is the name of a signal whose value is out of range, or not a number.
type RangeError string

func (signal RangeError) Error() string {
	return "the value of " + strconv.Quote(string(signal)) + " is out of range"
}

// Frame is a pointer to the physical values of any frame.
type Frame interface {
	Info() *FrameInfo
	Decode(data []byte) error
	Encode(dst []byte) ([]byte, error)
}

// RawFrame is a pointer to the raw values of any frame.
type RawFrame interface {
	Info() *FrameInfo
	Unpack(data []byte) error
	Pack(dst []byte) ([]byte, error)
	CheckRanges() error
}

// FrameInfo is what the DBC says of a frame.
type FrameInfo struct {
	Name      string
	ID        FrameID // for a PDU, that of its header
	Size      int     // in bytes
	IsFD      bool
	PGN       uint32           // the J1939 parameter group
	CycleTime time.Duration    // 0 if the frame has none
	Container *ContainerFormat // nil unless its payload is a run of PDUs
	Signals   []SignalInfo     // in the order of the fields

	newFrame func() Frame
	newRaw   func() RawFrame
}

// New gives the frame's physical start values.
func (info *FrameInfo) New() Frame { return info.newFrame() }

// NewRaw gives the frame's raw start values.
func (info *FrameInfo) NewRaw() RawFrame { return info.newRaw() }

// Signal gives the first signal of that name, or nil.
func (info *FrameInfo) Signal(name string) *SignalInfo {
	for i := range info.Signals {
		if info.Signals[i].Name == name {
			return &info.Signals[i]
		}
	}
	return nil
}

// SignalInfo is what the DBC says of a signal.
type SignalInfo struct {
	Name           string
	Factor, Offset float64
	Unit           string
	Min, Max       float64 // both 0 if there are no limits

	indicators []float64 // the bounds of "error", then those of "not available"
}

// IsError reports whether a physical value is J1939's "error".
func (info *SignalInfo) IsError(value float64) bool {
	return info.indicators != nil && value >= info.indicators[0] && value <= info.indicators[1]
}

// IsNotAvailable reports whether a physical value is J1939's "not available".
func (info *SignalInfo) IsNotAvailable(value float64) bool {
	return info.indicators != nil && value >= info.indicators[2] && value <= info.indicators[3]
}
