import (
	"bufio"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
)

// The subject is a frame's name or its id.
type request struct {
	mode, subject string
	words         []string
	data          []byte
}

func (r request) subjectFor(name, id string) string {
	if r.mode == "encode" {
		return name
	}
	return id
}

func (r request) assign(name string, value *float64) {
	for _, word := range r.words {
		if text, isNamed := strings.CutPrefix(word, name+"="); isNamed {
			*value, _ = strconv.ParseFloat(text, 64)
		}
	}
}

func frameText(id string, data []byte) string {
	if len(data) > 8 {
		return fmt.Sprintf("%s##0%X", id, data)
	}
	return fmt.Sprintf("%s#%X", id, data)
}

type decoded struct {
	Frame    string         `json:"frame"`
	Raw      map[string]any `json:"raw"`
	Physical map[string]any `json:"physical"`
}

func newDecoded(name string) decoded { return decoded{name, map[string]any{}, map[string]any{}} }

func (d decoded) addIf(isPresent bool, name string, raw any, physical float64) {
	if isPresent {
		d.Raw[name], d.Physical[name] = raw, physical
	}
}

func (d decoded) json() string {
	text, err := json.Marshal(d)
	if err != nil {
		return `{"error":"a value is not a number"}`
	}
	return string(text)
}

func main() {
	separator := regexp.MustCompile(`##.|#| `)
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		words := separator.Split(lines.Text(), -1)
		data, _ := hex.DecodeString(words[len(words)-1])
		fmt.Println(answer(request{os.Args[1], words[0], words[1:], data}))
	}
}
