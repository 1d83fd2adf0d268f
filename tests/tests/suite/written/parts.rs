static MACHINE: automata::Machine = automata::nfa! {
    states = {"%x", [1,2], "a:b", graph, "<b>", q_1, "\"", "\\", "a|b`c", "[2,1]", [], eps};
    alphabet = {'"', '%', 1, 'a'..='l', 'ε'};
    start = "%x";
    accept = {"<b>"};
    delta("%x", '%') = [1,2];
    delta("%x", {1, a}) = "a:b";
    delta([1,2], {g, j}) = [];
    delta("a:b", {b, 'ε'}) = graph;
    delta(graph, {'"', c}) = "<b>";
    delta("<b>", {a, d}) = q_1;
    delta(q_1, {b, e}) = "\"";
    delta("\"", {c, f}) = "\\";
    delta("\\", {d, g}) = "a|b`c";
    delta("a|b`c", {e, h}) = "[2,1]";
    delta("[2,1]", {f, i}) = [1,2];
    delta([], {h, k}) = eps;
    delta(eps, {i, l}) = "%x";
};
