//! Grades on their way back to a course site.

use crate::course_sites::{Files, blackboard, canvas, class, graded, gradescope, moodle};

fn filled(files: Files, sheet: Option<&str>, column: Option<&str>) -> (String, Vec<String>) {
    let sheet = graded(files).sheet(sheet.map(str::as_bytes), column).unwrap();
    (String::from_utf8(sheet.bytes().into()).unwrap(), sheet.warnings().into())
}

const CANVAS: &str = "\u{feff}Student,ID,SIS User ID,SIS Login ID,Section,Homework 10 (5),Homework 1 (6),Current Score
    Points Possible,,,,,10.00,40.00,(read only)
\"Hara, Bo\",7,41,bo,A,9,B,90
\"Ng, Ada\",007,0030,ada,A,=1,A,90
\"Peña, Cy\",30,7,cy,A,,C,
\"Away, Ed\",55,007,ed,A,3,EX,30
";

#[test]
fn canvas_gradebook_gets_one_column_filled_in_by_id() {
    let (sheet, warnings) = filled(canvas(), Some(CANVAS), None);
    assert_eq!(
        sheet,
        CANVAS.replace(",B,", ",3.39,").replace("1,A,90", "1,40,90").replace(",C,", ",0,")
    );
    assert_eq!(
        warnings,
        ["dee张 (41) has no row of their own in the sheet, so their 10 is not in it"]
    );

    let (sheet, warnings) = filled(canvas(), Some(&CANVAS.replace(',', ";")), Some("homework 10"));
    assert!(
        sheet.contains(";3,39;B;")
            && warnings[1].contains("out of 10, but the assignment is out of 40")
    );
}

#[test]
fn a_class_from_elsewhere_goes_by_the_schools_ids_or_logins() {
    let (sheet, _) = filled(gradescope(), Some(CANVAS), None);
    assert!(sheet.contains("007,ed,A,3,40,") && sheet.contains("0030,ada,A,=1,A,"), "{sheet}");
    let logins = class(|at, name| format!("{}/{name}", ["ADA", "bo", "cy", "dee"][at]));
    assert!(filled(logins, Some(CANVAS), None).0.contains("ada,A,=1,40,"));
}

#[test]
fn moodles_worksheet_gets_grades_and_comments() {
    let header = "Identifier,Full name,Grade,Maximum Grade,Last modified (grade),Feedback comments";
    let exported =
        format!("{header}\nParticipant 7,Bo,,40.00,-,\nParticipant 007,Ada,,40.00,-,Well done\n");
    let (sheet, warnings) = filled(moodle(), Some(&exported), None);
    assert!(sheet.starts_with(&format!(
        "{header}\nParticipant 7,Bo,3.39,40.00,-,\"<p>Ends with 01: 3.39 of 10</p>"
    )));
    assert!(sheet.ends_with("\nParticipant 007,Ada,40,40.00,-,Well done\n") && warnings.len() == 2);

    let german = "ID,Name,Bewertung\nTeilnehmer/in30,Cy,\n";
    assert_eq!(filled(moodle(), Some(german), Some("Bewertung")).0, german.replace("Cy,", "Cy,0"));
}

#[test]
fn blackboards_download_stays_in_utf_16_with_tabs() {
    let utf_16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let exported = "\u{feff}Last Name\tUsername\tTotal [Total Pts: up to 40 Score] |1\tHW_1 [Total Pts: 40 Score] |2\nNg\t007\t0\tNeeds Grading\n";
    let sheet = graded(blackboard()).sheet(Some(&utf_16(exported)), None).unwrap();
    assert_eq!(sheet.bytes(), utf_16(&exported.replace("Needs Grading", "40")));
}

#[test]
fn with_no_sheet_one_is_written_for_the_classs_site() {
    for (files, start) in [
        (canvas(), "Student,ID,Section,HW\nPoints Possible,,,40\nadang,007,,40\nbohara,7,,3.39\n"),
        (
            moodle(),
            "Identifier,Full name,Grade,Last modified (grade)\nParticipant 007,Ada Ng,40,-\n",
        ),
        (blackboard(), "Username,HW [Total Pts: 40]\n007,40\nb_ohara,3.39\n"),
    ] {
        let (sheet, warnings) = filled(files, None, Some("HW"));
        assert!(sheet.starts_with(start) && warnings.is_empty(), "{sheet}");
    }
    assert!(graded(canvas()).csv().contains(",\"007\",\"\"\n"));
}

#[test]
fn a_sheet_that_could_get_wrong_grades_is_refused() {
    let untitled = CANVAS.replace("Homework", "Quiz");
    for (files, sheet, cause) in [
        (canvas(), Some(untitled.as_str()), "`--column`: `Quiz 10 (5)`, `Quiz 1 (6)`"),
        (
            canvas(),
            Some("Identifier,Grade\nParticipant 7,\n"),
            "from Canvas, but the sheet is from Moodle",
        ),
        (moodle(), Some(CANVAS), "from Moodle, but the sheet is from Canvas"),
        (canvas(), Some("Student,ID,Section,HW (1)\nA,7,,\nB,7,,\n"), "none of the students"),
        (canvas(), Some("PK\x03\x04"), "not a CSV file"),
        (canvas(), Some(""), "first line is not the header"),
        (gradescope(), None, "`--sheet`"),
    ] {
        let error = graded(files).sheet(sheet.map(str::as_bytes), None).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
