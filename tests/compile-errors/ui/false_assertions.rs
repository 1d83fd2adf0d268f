automata::automata! {
    static A = expr("a*b");
    assert star(A) == expr("(a∪b)*");
    assert expr("ab∪ba") <= A;
    assert A.is_empty();
    assert A.accepts("aba");
}

fn main() {}
