package output

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"sync"
)

// A desk holds the files that are being written, each under a hidden name beside its place.
type desk struct {
	mutex     sync.Mutex
	files     map[*os.File]bool
	abandoned bool
}

var drafts = desk{files: map[*os.File]bool{}}

// Abandon is for a process that is about to end: it calls stop, removes the files that are being written, and lets
// no more be begun. A write that is under way cannot return, and so end the process, until its file is gone.
func Abandon(stop func()) { drafts.abandon(stop) }

func (d *desk) abandon(stop func()) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	stop()
	d.abandoned = true
	for file := range d.files {
		remove(file)
	}
}

func (d *desk) open(folder string) (*os.File, error) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.abandoned {
		return nil, context.Canceled
	}
	// os.CreateTemp would ignore the umask.
	path := filepath.Join(folder, ".zhidu-"+strconv.FormatUint(rand.Uint64(), 36))
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		d.files[file] = true
	}
	return file, err
}

// discard removes a draft, unless it has been renamed.
func (d *desk) discard(file *os.File) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	delete(d.files, file)
	remove(file)
}

func remove(file *os.File) {
	_ = file.Close() // Windows removes no open file
	_ = os.Remove(file.Name())
}
