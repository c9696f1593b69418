package say

// What people may type in a deal, besides figures and the choices of its fields. Generated evaluators take the same words.
var (
	// UnspecifiedWords stand for the amount of an agreement that names none.
	UnspecifiedWords = []string{"unspecified", "未约定", "不明确", "无具体金额"}
	TrueWords        = []string{"true", "是"}
	FalseWords       = []string{"false", "否"}
)
