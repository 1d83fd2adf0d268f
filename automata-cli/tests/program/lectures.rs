//! Worked solutions, pictures and long words, from the command line.

use crate::Shell;

#[test]
fn the_working_is_comments_above_a_result_that_reads_back() {
    let shell = Shell::new();
    for command in [
        "minimize n4.fa",
        "convert n4.fa --to expr",
        "combine remove-epsilon n4.fa",
        "combine union n4.fa n4.fa",
        "convert 'expr:(a+ba*(a+b)a)*'",
        "convert 'regex:(a|ba*[ab]a)*'",
    ] {
        let ran = shell.run(&format!("automata {command} --steps > w && grep -c '^//' w && automata equiv w n4.fa && automata {command} --steps=text | cmp - w"));
        assert_eq!((ran.code, ran.stderr.as_str()), (0, ""), "{command}");
        let documents = shell.run(&format!("automata {command} --steps=latex -o w.tex && automata {command} --steps=markdown && cat w.tex")).stdout;
        assert!(
            documents.starts_with("# ")
                && documents.contains("```mermaid")
                && documents.ends_with("\\end{document}\n"),
            "{command}"
        );
    }
    let ordered = shell.run("automata determinize n4.fa | automata convert - --to expr --steps --order '[3],[1,2,3]' | grep Eliminate");
    assert!(
        ordered.stdout.starts_with("// Eliminate [3]:\n// Eliminate [1,2,3]:\n"),
        "{}",
        ordered.stderr
    );
}

#[test]
fn a_request_that_has_no_working_says_what_to_ask() {
    let shell = Shell::new();
    for (command, help) in [
        ("convert n4.fa --steps", "--to expr"),
        ("combine star n4.fa --steps", "remove-epsilon"),
        ("minimize n4.fa --steps=latex -o w.pdf", "pdflatex"),
        ("convert n4.fa --highlight a", ".svg"),
    ] {
        let ran = shell.run(&format!("automata {command}"));
        assert!(ran.code == 2 && ran.stderr.contains(help), "{command}\n{}", ran.stderr);
    }
    let ran = shell
        .run("automata determinize n4.fa --steps -o w.tex >/dev/null && grep -c section w.tex");
    assert!(ran.stdout == "0\n" && ran.stderr.contains("--steps=latex"));
}

#[test]
fn pictures_come_as_png_and_pdf() {
    let shell = Shell::new();
    let ran = shell.run("automata convert n1.fa -o a.png && automata convert n1.fa --highlight 11 -o b.png && automata convert n1.fa --to pdf > a.pdf && ! cmp -s a.png b.png");
    assert_eq!((ran.code, ran.stderr.as_str()), (0, ""));
    let bytes = |name| std::fs::read(shell.0.path().join(name)).unwrap();
    assert!(bytes("a.png").starts_with(b"\x89PNG") && bytes("a.pdf").starts_with(b"%PDF"));
    assert!(String::from_utf8_lossy(&bytes("a.pdf")).contains("DejaVuSerif"));
}

#[test]
fn a_long_word_is_shortened_but_not_in_json() {
    let shell = Shell::new();
    for command in ["info 'expr:a^2000b*'", "equiv 'expr:a^2000' expr:∅"] {
        let text = shell.run(&format!("automata {command}")).stdout;
        assert!(
            text.len() < 800 && text.contains("a … a") && text.contains("(2,000 symbols)"),
            "{text}"
        );
        assert!(
            shell.run(&format!("automata {command} --json")).stdout.contains(&"a".repeat(2000))
        );
    }
}
