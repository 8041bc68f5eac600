package datasets

import (
	"encoding/json"
	"fmt"
)

// fields is Instance without its methods.
type fields Instance

// MarshalJSON writes the fields, with Data under the name of its kind. A Function is code
// and cannot be written, so it must be found again by its name.
func (in *Instance) MarshalJSON() ([]byte, error) {
	saved := fields(*in)
	saved.Function = nil
	text, err := json.Marshal(saved)
	k, _ := in.describe()
	if err != nil || in.Data == nil || k.Empty == nil {
		return text, err
	}
	data, err := json.Marshal(map[string]any{k.Name: in.Data})
	if err != nil {
		return nil, fmt.Errorf("saving %s: %w", in.Name, err)
	}
	var all map[string]json.RawMessage
	for _, object := range [][]byte{text, data} {
		if err := json.Unmarshal(object, &all); err != nil {
			return nil, err
		}
	}
	return json.Marshal(all)
}

// UnmarshalJSON reverses MarshalJSON. Kind is nil if the instance was a Function.
func (in *Instance) UnmarshalJSON(text []byte) error {
	if err := json.Unmarshal(text, (*fields)(in)); err != nil || in.data() != nil {
		return err
	}
	var all map[string]json.RawMessage
	if err := json.Unmarshal(text, &all); err != nil {
		return err
	}
	for _, k := range kinds {
		if saved := all[k.Name]; k.Empty != nil && saved != nil && string(saved) != "null" {
			in.Data = k.Empty()
			return json.Unmarshal(saved, in.Data)
		}
	}
	return nil
}
