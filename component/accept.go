package component

type acceptor struct{ accepts func(string) bool }

func (t *SimpleType) acceptor() *acceptor { return &acceptor{func(string) bool { return false }} }
