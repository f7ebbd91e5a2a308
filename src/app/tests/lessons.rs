//! Lessons: their files, their answers, and what outlasts a reload.

use super::browser::Browser;
use crate::app::lesson::{Lesson, OURS, QuestionKind};
use crate::app::message::{LessonButton, LessonCommand, Message, Publication};
use crate::app::state::teaching::{Given, Running};

const TRIANGLE: &str = "A,B,0.9\nB,C,0.9\nA,C,0.1";
/// As it was first released. It must always open.
const VERSION_1: &str = include_str!("../../../tests/fixtures/version-1.lesson.md");

fn running(browser: &Browser) -> &Running {
    browser.state().teaching.running.as_ref().expect("a lesson is running")
}

fn tell(browser: &mut Browser, command: LessonCommand) {
    browser.send(Message::Lesson(command));
    browser.settle();
    assert!(browser.state().failure.is_none(), "{}", browser.state().failure.as_ref().unwrap().error);
}

fn text_of_step(browser: &Browser) -> String {
    running(browser).step().text.filled(browser.state().lesson_results().as_ref()).unwrap()
}

/// Answers each question as best a student who knows nothing can, and returns the truths.
fn play(browser: &mut Browser) -> Vec<String> {
    for _ in 0..running(browser).lesson.steps.len() {
        assert!(!text_of_step(browser).contains('…'));
        let given = running(browser).step().question.as_ref().map(|question| match question.kind {
            QuestionKind::Tap(_) => Given::Node(0),
            QuestionKind::Guess { low, .. } => Given::Number(low),
            QuestionKind::Pick(_) => Given::Choice(0),
        });
        given.into_iter().for_each(|given| tell(browser, LessonCommand::Answer(given)));
        tell(browser, LessonCommand::Press(LessonButton::Next));
    }
    running(browser).progress.verdicts.values().map(|verdict| verdict.truth.clone()).collect()
}

/// The words of our lessons rely on these answers. −0.83 is sampled and 1.05 is fitted; NumPy gives the others too.
#[test]
fn our_lessons_have_the_answers_that_their_words_expect() {
    let truths = OURS.map(|(name, _)| play(&mut Browser::at(&format!("lesson={name}"))).join(" | "));
    assert_eq!(truths[0], "24 | 1.9 | Less than once in a million | 12.4 | Valjean");
    assert_eq!(truths[1], "9 | 0.25 | LGA | 0.315");
    assert_eq!(truths[2], "It rises instead | −0.45 | −0.83 | 1.05 | v22");
}

#[test]
fn a_dropped_lesson_runs_on_the_users_own_network_and_outlasts_a_reload() {
    let mut browser = Browser::at("");
    browser.drop_file("own.csv", TRIANGLE);
    browser.settle();
    browser.drop_file("first.lesson.md", VERSION_1.replace('\n', "\r\n"));
    browser.settle();
    assert_eq!(text_of_step(&browser), "It has 3 nodes, and <b>1.9</b> edges {are} expected.");
    browser.send(Message::Select { nodes: vec![1], adds: false });
    browser.settle();
    tell(&mut browser, LessonCommand::Press(LessonButton::Next));
    browser.reload();
    assert_eq!((running(&browser).index, running(&browser).progress.verdicts.len()), (1, 1));
    tell(&mut browser, LessonCommand::Answer(Given::Number(0.85)));
    tell(&mut browser, LessonCommand::Press(LessonButton::Next));
    tell(&mut browser, LessonCommand::Answer(Given::Choice(1)));
    let (name, answers) = browser.file_from(Message::Lesson(LessonCommand::Press(LessonButton::SaveAnswers)));
    assert_eq!(name, "first-answers.csv");
    let rows = [
        "1,The hub,Who has the most?,B,B,yes",
        "2,A guess,'=What is A's clustering?,0.85,0.9,yes",
        "3,Letters,Does it fall?,No,Yes,no",
    ];
    assert_eq!(answers.lines().skip(1).collect::<Vec<_>>(), rows);

    browser.send(Message::Publish(Publication::Link));
    let shared = Browser::at(browser.copied[0].trim_start_matches('#'));
    assert_eq!(
        (running(&shared).index, running(&shared).progress.verdicts.len(), &*running(&shared).lesson.title),
        (0, 0, "A first lesson")
    );
    tell(&mut browser, LessonCommand::Press(LessonButton::End));
    assert_eq!((browser.state().is_on_stage(), &*browser.shown().source.name), (false, "own.csv"));
}

#[test]
fn steps_that_are_turned_before_their_files_come_end_on_the_last_ones_network() {
    let mut browser = Browser::at("lesson=argument&step=5");
    browser.slide("lambda", 0.7, false);
    for button in [LessonButton::Next, LessonButton::Next, LessonButton::Back] {
        browser.send(Message::Lesson(LessonCommand::Press(button)));
    }
    browser.settle();
    assert!(
        browser.address().contains("sample=letters&map=linear")
            && browser.address().ends_with("lesson=argument&step=6"),
        "{}",
        browser.address()
    );
}

#[test]
fn a_view_that_is_added_as_a_step_opens_as_it_was() {
    let mut browser = Browser::at("sample=letters&map=power&gamma=2&view=network&arrange=circle");
    tell(&mut browser, LessonCommand::Press(LessonButton::AddStep));
    let (name, text) = browser.file_from(Message::Lesson(LessonCommand::Press(LessonButton::SaveDraft)));
    let mut student = Browser::at("");
    student.drop_file(&name, text);
    student.settle();
    assert_eq!(student.shown().report.mapped.map.described(), browser.shown().report.mapped.map.described());
    assert_eq!(
        (student.state().stage_figures()[0].id, &student.state().options.picture),
        ("network", &browser.state().options.picture)
    );
}

#[test]
fn a_mistake_in_a_lesson_is_told_with_its_line() {
    let cases = [
        ("- fgure: network", "Line 4", "“fgure”"),
        ("- figure: netwrok", "Line 4", "There is no figure"),
        ("- view: sample=nothing", "Line 4", "no sample"),
        ("- view: arrange=square", "Line 4", "arrange cannot be"),
        ("- view: file=abc", "Line 4", "cannot hold a file"),
        ("\nIt is {rr}.", "Line 5", "no number called"),
        ("It is {r.", "Line 4", "not closed"),
        ("- ask: What?", "Line 3", "needs a line"),
        ("- ask: What?\n- guess: r from 1 to -1", "Line 5", "lower number"),
        ("- ask: What?\n- choice: Yes | if r < 0\n- choice: No", "Line 6", "when it is right"),
        ("- ask: What?\n- tap: highest degree\n- guess: r from 0 to 1", "Line 6", "in one way"),
    ];
    for (lines, place, cause) in cases {
        let error = Lesson::parse(&format!("# T\n- version: 1\n## S\n{lines}")).err().expect(lines).to_string();
        assert!(error.starts_with(place) && error.contains(cause), "{lines}: {error}");
    }
    assert!(Lesson::parse("# T\n- version: 2\n## S").err().unwrap().to_string().contains("newer ensemblenet"));
}

#[test]
fn a_teachers_draft_outlasts_a_look_at_another_lesson() {
    let mut browser = Browser::at("lesson=ensemble");
    tell(&mut browser, LessonCommand::WriteDraft("# Mine".into()));
    tell(&mut browser, LessonCommand::Press(LessonButton::Edit));
    browser.reload();
    assert_eq!(browser.state().teaching.draft, OURS[0].1);
    tell(&mut browser, LessonCommand::Press(LessonButton::EarlierDraft));
    assert_eq!(browser.state().teaching.draft, "# Mine");
}
