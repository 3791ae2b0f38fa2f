package browser

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
)

// patience bounds each step, so that a browser that hangs fails the test.
const patience = 2 * time.Minute

// An object is a JSON object of the protocol.
type object = map[string]any

// A connection speaks WebDriver BiDi, one command at a time.
type connection struct {
	socket *websocket.Conn
	lastID int
}

func connect(port string) (*connection, error) {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	socket, _, err := websocket.Dial(ctx, "ws://127.0.0.1:"+port+"/session", nil)
	if err != nil {
		return nil, err
	}
	socket.SetReadLimit(-1)
	return &connection{socket: socket}, nil
}

// call runs a command, and decodes what it returns into result, unless that is nil.
func (c *connection) call(method string, params object, result any) error {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	c.lastID++
	if err := wsjson.Write(ctx, c.socket, object{"id": c.lastID, "method": method, "params": params}); err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	var reply struct {
		ID             int
		Error, Message string
		Result         json.RawMessage
	}
	for reply.ID != c.lastID && reply.Error == "" {
		if err := wsjson.Read(ctx, c.socket, &reply); err != nil {
			return fmt.Errorf("%s: %w", method, err)
		}
	}
	switch {
	case reply.Error != "":
		return fmt.Errorf("%s: %s: %s", method, reply.Error, reply.Message)
	case result == nil:
		return nil
	}
	return json.Unmarshal(reply.Result, result)
}
