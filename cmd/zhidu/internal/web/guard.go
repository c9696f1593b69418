package web

import (
	"net/http"
	"net/netip"
	"net/url"
	"strings"
)

const (
	pagePolicy = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'"
	// reportPolicy lets a report run its own script, in an origin of its own from which it can reach nothing.
	reportPolicy = "sandbox allow-scripts allow-modals allow-downloads; default-src 'none'; " +
		"style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'"
)

// guard keeps other web sites from using the server through a visitor's browser.
func (s *server) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", pagePolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		// The browser's cache is on disk too.
		header.Set("Cache-Control", "no-store")
		switch {
		case !s.isOwnHost(r.Host):
			s.newCall(w, r).fail(refuse(http.StatusForbidden, "不接受主机名 %q；请使用 zhidu serve 显示的地址",
				"the host name %q is refused; use the address that zhidu serve shows", r.Host))
		case isCrossSite(r):
			s.newCall(w, r).fail(refuse(http.StatusForbidden, "不接受来自其他网站的请求", "requests from other sites are refused"))
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// isOwnHost refuses any name that a foreign site could point at this machine. An address cannot be re-pointed, so
// a server that listens beyond loopback takes them all.
func (s *server) isOwnHost(hostPort string) bool {
	host := (&url.URL{Host: hostPort}).Hostname()
	if IsLoopback(host) || host != "" && strings.EqualFold(host, s.Host) {
		return true
	}
	_, err := netip.ParseAddr(host)
	return err == nil && !IsLoopback(s.Host)
}

// IsLoopback reports whether a host can be reached from this machine alone.
func IsLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && address.IsLoopback()
}

// isCrossSite lets a link lead to the front page, and nothing else come from another origin.
func isCrossSite(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" && !strings.EqualFold(origin, "http://"+r.Host) {
		return true
	}
	site := r.Header.Get("Sec-Fetch-Site")
	return (site == "cross-site" || site == "same-site") && (r.Method != http.MethodGet || r.URL.Path != "/")
}
