package model

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
)

// Board is a market on which a company is listed.
type Board string

// The boards.
const (
	SSEMain  Board = "sse-main"
	SZSEMain Board = "szse-main"
	STAR     Board = "star"
	ChiNext  Board = "chinext"
	BSE      Board = "bse"
	NEEQ     Board = "neeq"
)

// Boards lists the boards.
func Boards() []Board { return []Board{SSEMain, SZSEMain, STAR, ChiNext, BSE, NEEQ} }

// ParseBoard takes a board's code or its Chinese name.
func ParseBoard(name string) (Board, error) {
	boards := Boards()
	i := slices.IndexFunc(boards, func(b Board) bool { return strings.EqualFold(name, string(b)) || name == b.Label(say.Zh) })
	if i < 0 {
		var known []string
		for _, board := range boards {
			known = append(known, string(board)+" ("+board.Label(say.Zh)+")")
		}
		return "", say.Err("未知的板块 %q，可用：%s", "unknown board %q; use one of %s", name, strings.Join(known, ", "))
	}
	return boards[i], nil
}

// Boundary is a policy's own definition of a boundary word.
type Boundary struct {
	Word     string `json:"word"`
	Includes bool   `json:"includes"`
	Source   Source `json:"source"`
}

// Basis says what settles whether a limit itself counts.
type Basis string

// The bases, strongest first.
const (
	ByBracket   Basis = "bracket"
	ByPolicy    Basis = "policy"
	ByExchange  Basis = "exchange"
	ByCivilCode Basis = "civil_code"
	// ByMeaning: no definition applies, but the word has only one meaning (不低于).
	ByMeaning Basis = "meaning"
	// ByInference: the text has no boundary word, or two that disagree.
	ByInference Basis = "inference"
)

// Includes reports whether a boundary word takes in the figure itself, by this board's listing rules or
// else by 民法典 art. 1259. The basis is empty where neither defines the word.
func (b Board) Includes(word string) (bool, Basis) {
	var including, excluding []string
	switch b {
	case SSEMain, STAR:
		including, excluding = []string{"以上"}, []string{"超过", "少于", "低于", "以下"}
	case SZSEMain, ChiNext:
		including, excluding = []string{"以上", "以内"}, []string{"超过", "少于", "低于"}
	case BSE:
		including, excluding = []string{"以上", "达到", "以内", "以下"}, []string{"超过", "少于", "低于"}
	}
	if slices.Contains(including, word) || slices.Contains(excluding, word) {
		return slices.Contains(including, word), ByExchange
	}
	switch word {
	case "以上", "以下", "以内":
		return true, ByCivilCode
	case "不满", "超过", "以外":
		return false, ByCivilCode
	}
	return false, ""
}
