//! Tables with a column for each bit, and pages of two columns.

use super::draft_text;
use super::pdf::draft_pdf;

#[test]
fn names_without_lines_are_placed_by_where_they_stand_and_marked() {
    let text = "
Register   Address   bit7   bit6   bit5   bit4   bit3   bit2   bit1   bit0   Reset
 PACE       0x20          GAP[2:0]         0           SPAN[3:0]             0x41
 HEAT       0x21      ON     0      0      0              Limit              0x00
";
    for draft in [draft_text(text), draft_pdf(text)] {
        assert_eq!(
            draft.outline(),
            ["PACE 20 8 =41 GAP[7:5]rw SPAN[3:0]rw", "HEAT 21 8 =00 ON[7:7]rw Limit[3:0]rw"]
        );
        assert!(draft.marks("Limit").contains("where its name stands"));
        assert_eq!(draft.marks("GAP"), "");
    }
}

#[test]
fn columns_beside_the_bits_give_access_and_do_not_label_the_row() {
    let draft = draft_pdf(
        "
+-----------+--------+-----+-------------------------------+
| Address   | Name   | R/W | Data                          |
+-----+-----+        |     +---+---+---+---+---+---+---+---+
| Dec | Hex |        |     | 7 | 6 | 5 | 4 | 3 | 2 | 1 | 0 |
+-----+-----+--------+-----+---+---+---+---+---+---+---+---+
| 16  | 10  | RESET  | W   | KEY                           |
+-----+-----+--------+-----+---------------+---------------+
| 17  | 11  | LEVELS | R   | LEFT          | RIGHT         |
+-----+-----+--------+-----+---------------+---------------+
",
    );
    assert_eq!(
        draft.outline(),
        ["RESET 10 8 =00 KEY[7:0]w", "LEVELS 11 8 =00 LEFT[7:4]r RIGHT[3:0]r"]
    );
}

#[test]
fn grid_goes_on_without_its_header_on_the_next_page() {
    let draft = draft_pdf(
        "
+------+------+---+---+---+---+---+---+---+---+
| Addr | Name | 7 | 6 | 5 | 4 | 3 | 2 | 1 | 0 |
+------+------+---+---+---+---+---+---+---+---+
| 01h  | ONE  | FIRST                         |
+------+------+-------------------------------+
\u{c}
        +------+------+-------+-----------------------+
        | 02h  | TWO  | HIGH  | LOW                   |
        +------+------+-------+-----------------------+
",
    );
    assert_eq!(
        draft.outline(),
        ["ONE 01 8 =00 FIRST[7:0]rw", "TWO 02 8 =00 HIGH[7:6]rw LOW[5:0]rw"]
    );
}

#[test]
fn grid_that_disagrees_with_the_table_of_fields_is_marked() {
    let draft = draft_pdf(
        "
+------+------+---+---+---+---+---+---+---+---+
| Addr | Name | 7 | 6 | 5 | 4 | 3 | 2 | 1 | 0 |
+------+------+---+---+---+---+---+---+---+---+
| 01h  | PACE | GAP           | SPAN          |
+------+------+---------------+---------------+

4.1 PACE Register (Address = 0x01)

Bit    Field    Description
7-5    GAP      The pause
4-0    SPAN     How long
",
    );
    assert!(draft.marks("GAP").contains("the figure has it at bits 7-4"), "{}", draft.yaml);
}

#[test]
fn figure_may_be_boxed_between_loose_lines() {
    let above = "4.1 PACE Register (Address = 0x01)

  Bit      7     6     5     4     3     2     1     0
        +-----+-----+-----------------+-----------------+
        |     | ON  |       GAP       |                 |
        +-----+-----+-----------------+-----------------+
Access           R          R/W
Reset            1     1     0     1
";
    let below = "4.1 PACE Register (Address = 0x01)

          U-0   R-1  R/W-1 R/W-0 R/W-1  U-0   U-0   U-0
        +-----+-----+-----------------+-----------------+
        |     | ON  |       GAP       |                 |
        +-----+-----+-----------------+-----------------+
         bit 7                                     bit 0
";
    for text in [above, below] {
        assert_eq!(draft_pdf(text).outline(), ["PACE 01 8 =68 ON[6:6]r GAP[5:3]rw"], "{text}");
    }
}

#[test]
fn page_of_two_columns_is_read_one_column_after_the_other() {
    let text = "\
Register 0x01 - PACE                            Register 0x03 - LAMP
This register says how long each turn is to     The lamp may be lit, or it may be dark, as
take, and how long the pause after it is.       the bits of this register say to the chip.
It may be written at any time that suits.       Bit   Field   Description
Bit   Field   Description                       7-1   DUTY    How bright
7-4   GAP     The pause                         0     LIT     It shines
3-0   SPAN    How long
Register 0x02 - HEAT
";
    for draft in [draft_text(text), draft_pdf(text)] {
        let outline = draft.outline();
        assert_eq!(outline[0], "PACE 01 8 =00 GAP[7:4]rw SPAN[3:0]rw");
        assert_eq!(outline[2], "LAMP 03 8 =00 DUTY[7:1]rw LIT[0:0]rw");
    }
}

#[test]
fn level_lines_alone_part_rows_and_end_the_table() {
    let draft = draft_pdf(
        "Pace / Pause Register (0x05)

------------------------------------------------
 Field    Bits    Description
------------------------------------------------
                  The pause
 GAP      7:6     VALUE     TIME (ms)
                  0         10
                  1         20
                  2         40
                  3         80
------------------------------------------------
 SPAN     5:0     How long
------------------------------------------------
 Hints
",
    );
    assert_eq!(draft.outline(), ["PACE_PAUSE 05 8 =00 GAP[7:6]rw SPAN[5:0]rw"]);
    assert_eq!(draft.meaning("PACE_PAUSE.GAP", 3), 0.08);
}

#[test]
fn upright_lines_alone_part_columns() {
    let draft = draft_pdf(
        "4.1 PACE Register (Address = 0x01)

------+-------+------------
 Bits | Name  | Description
------+-------+------------
 7:4  | GAP   | The pause
      |       | after it
 3:0  | SPAN  | How long
------+-------+------------
",
    );
    assert_eq!(draft.outline(), ["PACE 01 8 =00 GAP[7:4]rw SPAN[3:0]rw"]);
}

/// The outline of `PACE`, whose figure has these rows under the numbers of its bits.
fn figure(label: &str, rows: &str) -> Vec<String> {
    draft_text(format!(
        "4.1 PACE Register (Address = 0x01)\n{label}\t7\t6\t5\t4\t3\t2\t1\t0\n{rows}"
    ))
    .outline()
}

#[test]
fn figure_may_have_a_row_for_each_byte() {
    let rows = "1\tT9\tT8\tT7\tT6\tT5\tT4\tT3\tT2\n2\tT1\tT0\t0\t0\t0\t0\t0\tON\n";
    assert_eq!(figure("Byte", rows), ["PACE 01 16 =00 T[15:6]rw ON[0:0]rw"]);
}

#[test]
fn sign_is_a_field_and_eight_flags_are_no_value() {
    let signed = figure("Bit", "Name\t-\t-\t-\t-\t+/-\tT2\tT1\tT0\n");
    assert_eq!(signed, ["PACE 01 8 =00 SIGN[3:3]rw T[2:0]rw"]);
    let flags = figure("Bit", "Name\tK8\tK7\tK6\tK5\tK4\tK3\tK2\tK1\n");
    assert_eq!(flags[0].matches("]rw").count(), 8);
}

#[test]
fn figure_belongs_to_the_register_in_the_caption_under_it() {
    let draft = draft_text(
        "4.1 PACE Register (Address = 0x01)\nIt is told elsewhere.\n\n\
         7\t6\t5\t4\t3\t2\t1\t0\nHOT\t0\t0\t0\t0\t0\t0\tON\nFigure 3. HEAT Register (0x02)\n",
    );
    assert_eq!(draft.outline(), ["PACE 01 8 =00", "HEAT 02 8 =00 HOT[7:7]rw ON[0:0]rw"]);
}

#[test]
fn paragraph_under_a_fields_name_describes_it() {
    for opening in ["RUN_NOW: Start", "RUN_NOW Bit", "Start Turn (RUN_NOW)"] {
        let draft = draft_text(format!(
            "Address\tName\t7\t6\t5\t4\t3\t2\t1\t0\n0x01\tPACE\t0\t0\t0\t0\t0\t0\t0\tRUN_NOW\n\n\
             {opening}\nThis is a self-clearing bit.\n"
        ));
        assert!(draft.marks("RUN_NOW").contains("trigger"), "{}", draft.yaml);
    }
}
