//! Names that are likely to collide with Rust's, with those of generated code, or with each other.

use regsmith_cli::search::Random;

const KEYWORDS: &str = "as async await box const crate dyn else enum fn for gen impl in let loop \
    match mod move mut ref return self static struct super trait try type unsafe use where yield";

const DIGITS: &str = "2x 3v3_rail 1st 4wire 0_a x1 code0 kept0 saved0 value1 index0 u8 u32 i64";

/// Variables and parameters.
const LOCALS: &str = "address answer at bits board burst bus byte chip closed code command config \
    count data delay driver encoded error factory health holds index input kept memory new old out \
    output purpose raised raw request result saved seen slot slots state step target value values \
    verdict waits write";

/// Functions, methods and modules.
const ITEMS: &str = "apply asynch blocking bool build builder call clone convert copies core \
    default differences eq equations field fmt frame_status from from_bits idle into maintain map \
    max min order peek_events plan prepare read refusal refuse regsmith release reset rt scales \
    show_settings simulate simulator status take_events verify with_board with_transport";

/// Types, traits, variants and constants.
const TYPES: &str = "all b board_builder config_builder copy current d debug duration e err event \
    events f iterator none ok option out_of_range over_i2c reading send setting sized some stage t \
    unknown unknown_code voltage word";

/// What the generator puts around a name to make another. The name stands for the `*`.
const AFFIXES: &str = "* * * * set_* clear_* *_code *_mode *_register *_given *_overridden *_min \
    *_max *_input *_output *_indices *_value *_async";

#[derive(Clone, Default)]
pub struct Names {
    given: Vec<String>,
}

impl Names {
    /// In snake case. It may have been given before, or be made from one that has.
    pub fn draw(&mut self, random: &mut Random) -> String {
        let name = if !self.given.is_empty() && random.percent(20) {
            let earlier: &String = random.pick(&self.given);
            word(AFFIXES, random).replace('*', earlier)
        } else {
            let list =
                random.pick(&[KEYWORDS, DIGITS, LOCALS, LOCALS, LOCALS, ITEMS, ITEMS, TYPES]);
            word(list, random).to_owned()
        };
        self.given.push(name.clone());
        name
    }
}

fn word<'a>(list: &'a str, random: &mut Random) -> &'a str {
    let words = Vec::from_iter(list.split(' '));
    words[random.below(words.len())]
}
