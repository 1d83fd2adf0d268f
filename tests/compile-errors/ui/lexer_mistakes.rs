enum Token {
    Do,
    Name,
}

automata::automata! {
    static SHADOWED = lexer { Token::Name = expr("d(d∪o)*"), Token::Do = "do" };
    static EMPTY = lexer { Token::Name = expr("d(d∪o)*"), skip = expr("' '*") };
    static BARE = lexer { Name = expr("d(d∪o)*") };
}

fn main() {}
