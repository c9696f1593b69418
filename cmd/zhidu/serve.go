package main

import (
	"context"
	"errors"
	"net"
	"net/http"
	"os/exec"
	"runtime"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/web"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/terminal"
)

func init() { register(serveCommand) }

const defaultPort = 8377

type serveOptions struct {
	host   string
	port   uint16
	noOpen bool
	// anyPort: the user named no port, so a free one will do where the usual one is taken.
	anyPort bool
}

func serveCommand(a *app) *cobra.Command {
	var options serveOptions
	cmd := &cobra.Command{
		Use:   "serve",
		Short: a.t("在浏览器中使用：拖入文件即可解读、比较、检查和试算", "Work in a browser: drop in files to read, compare, check and try deals"),
		Long: a.t("页面不联网，默认只有本机可以访问。文件只保存在内存中，按 Ctrl-C 退出后即消失。",
			"The page works offline, and by default only this machine can reach it. Documents stay in memory, and are gone after Ctrl-C."),
		Example: `zhidu serve
zhidu serve --port 9000 --no-open --lang en`,
		Args: arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			options.anyPort = !cmd.Flags().Changed("port")
			return a.serve(cmd.Context(), options)
		},
	}
	cmd.Flags().StringVar(&options.host, "host", "127.0.0.1", a.t("监听的地址 `ADDRESS`，默认 127.0.0.1", "listen on `ADDRESS`; 127.0.0.1 by default"))
	cmd.Flags().Uint16Var(&options.port, "port", defaultPort,
		a.lang.F("端口 `N`，默认 %d（被占用时另选）；0 表示任选", "listen on port `N`; %d by default, or a free one if that is taken; 0 for any", defaultPort))
	cmd.Flags().BoolVar(&options.noOpen, "no-open", false, a.t("不自动打开浏览器", "do not open a browser"))
	return cmd
}

func (a *app) serve(ctx context.Context, options serveOptions) error {
	listener, err := listen(options)
	if err != nil {
		return err
	}
	server := &http.Server{
		Handler:           web.New(web.Options{Lang: a.lang, Host: options.host}),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       10 * time.Minute,
	}
	address := pageAddress(options.host, listener)
	if !web.IsLoopback(options.host) {
		a.warn("网络中的其他人也能访问此页面；它没有密码，也不加密。", "others on the network can reach this page, which has no password and no encryption.")
	}
	terminal.New(a.stdout).Line(terminal.Bold, address)
	a.note("请在浏览器中打开上面的地址。使用期间请保留此窗口；按 Ctrl-C 退出。", "Open that address in a browser. Leave this window open while you work; Ctrl-C stops.")
	if !options.noOpen && terminal.Is(a.stdout) {
		go openBrowser(address)
	}
	stopped := make(chan error, 1)
	go func() { stopped <- server.Serve(listener) }()
	select {
	case err := <-stopped:
		return err
	case <-ctx.Done():
	}
	// Requests have been cancelled with ctx; the wait lets a conversion remove its temporary folder.
	grace, cancel := context.WithTimeout(context.Background(), gracePeriod/2)
	defer cancel()
	if err := server.Shutdown(grace); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return server.Close()
}

func listen(options serveOptions) (net.Listener, error) {
	if options.host == "" {
		return nil, usage("--host 不能为空；监听所有地址请写 0.0.0.0", "--host cannot be empty; for every address, give 0.0.0.0")
	}
	address := net.JoinHostPort(options.host, strconv.Itoa(int(options.port)))
	listener, err := net.Listen("tcp", address)
	if err != nil && options.anyPort {
		listener, err = net.Listen("tcp", net.JoinHostPort(options.host, "0"))
	}
	if err != nil {
		return nil, say.Err("无法监听 %s，请换一个 --port 或 --host（%v）", "cannot listen on %s; try another --port or --host (%v)", address, err)
	}
	return listener, nil
}

func pageAddress(host string, listener net.Listener) string {
	if net.ParseIP(host).IsUnspecified() {
		host = "localhost"
	}
	_, port, _ := net.SplitHostPort(listener.Addr().String())
	return "http://" + net.JoinHostPort(host, port) + "/"
}

// openBrowser may fail in silence, as the address has been shown.
func openBrowser(address string) {
	opener := exec.Command("xdg-open", address)
	switch runtime.GOOS {
	case "windows":
		opener = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	case "darwin":
		opener = exec.Command("open", address)
	}
	_ = opener.Run()
}
