use crate::support::{cnfc, exercises, scratch};

const COURSES: [&str; 3] = [
    "start,ε,unit,binarize,terminals,unreachable",
    "epsilon,unit,unreachable,unproductive,terminals,binarize",
    "ε, unit, unproductive, unreachable, terminals, binarize",
];

#[test]
fn each_course_order_gives_a_cnf_with_the_right_sentences() {
    const LENGTH: usize = 5;
    for exercise in exercises() {
        for order in COURSES {
            let rules = exercise["rules"].as_str().unwrap();
            let cnf = cnfc(&["normalize", "-", "--steps", "--order", order], rules).succeeds();
            cnfc(&["lint", "-", "--require-cnf"], &cnf).succeeds();
            let listed = cnfc(
                &["generate", "-", "--max-length", &LENGTH.to_string()],
                &cnf,
            )
            .succeeds();
            for length in 0..=LENGTH {
                let count = listed
                    .lines()
                    .filter(|line| line.chars().count() == length)
                    .count();
                assert_eq!(
                    exercise["sentences_by_length"][length], count,
                    "{rules} {order}"
                );
            }
        }
    }
}

#[test]
fn removing_epsilon_first_gives_the_rules_of_the_textbook() {
    let arguments = [
        "normalize",
        "nullable-start.rules",
        "--steps",
        "--order",
        COURSES[1],
    ];
    let steps = cnfc(&arguments, "").succeeds();
    assert!(steps.contains(" A -> d | d S | a a b | a a A b | a A a b | a A a A b;\n"));
    cnfc(
        &["check", &scratch("epsilon-first", steps), "--text", ""],
        "",
    )
    .succeeds();
}

#[test]
fn the_steps_end_in_what_normalize_prints() {
    for exercise in exercises() {
        let rules = exercise["rules"].as_str().unwrap();
        let steps = cnfc(&["normalize", "-", "--steps"], rules).succeeds();
        let result = cnfc(&["normalize", "-"], rules).succeeds();
        assert!(
            steps.ends_with(&format!("Normal Form\n{result}")),
            "{rules}"
        );
    }
}
