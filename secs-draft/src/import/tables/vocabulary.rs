//! The kinds of table and column, and the single words that headings and titles are made of.
//!
//! Add a word here only for a new meaning or a new language. A new combination of known words
//! needs nothing, and the cells decide about a heading that has unknown words.

use std::collections::HashMap;
use std::sync::LazyLock;

use secs_schema::model::Class;

use crate::draft::narrow;

/// What a table lists, or what a column is about.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Variables(Option<Class>),
    Reports,
    Events,
    Alarms,
    Commands,
    /// The parameters of commands. Outside a table of commands, this word means variables.
    Parameters,
}

/// What a column holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    Id,
    Name,
    Doc,
    Class,
    Format,
    Length,
    Units,
    Min,
    Max,
    Range,
    Default,
    Variables,
    Reports,
    Events,
    Text,
    Category,
    Set,
    Clear,
    Parameter,
    Skip,
}

/// The meaning of one word.
#[derive(Clone, Copy, PartialEq)]
pub enum Word {
    Subject(Kind),
    /// A word such as "status", which names a class only next to "variable" or in a title.
    Qualifier(Kind),
    Column(Column),
    /// "No.", which may only count the rows.
    Number,
    /// "Code", which may be an ID or an alarm's category.
    Code,
    Type,
    Plural,
    Count,
    /// A date, a version or an author.
    When,
    /// A word such as "history" or "deleted".
    Past,
    /// A word such as "glossary" or "example".
    Aside,
    /// A word that adds no meaning.
    Filler,
    Unknown,
}

pub const VARIABLES: Kind = Kind::Variables(None);
pub const STATUS: Kind = Kind::Variables(Some(Class::Status));
pub const DATA: Kind = Kind::Variables(Some(Class::Data));
pub const CONSTANTS: Kind = Kind::Variables(Some(Class::Constant));

/// The values of `--kind`.
pub const KINDS: [(Kind, &str); 8] = [
    (VARIABLES, "variables"),
    (STATUS, "status"),
    (DATA, "data"),
    (CONSTANTS, "constants"),
    (Kind::Reports, "reports"),
    (Kind::Events, "events"),
    (Kind::Alarms, "alarms"),
    (Kind::Commands, "commands"),
];

/// The values of `--columns`.
pub const COLUMNS: [(Column, &str); 20] = [
    (Column::Id, "id"),
    (Column::Name, "name"),
    (Column::Doc, "doc"),
    (Column::Class, "class"),
    (Column::Format, "format"),
    (Column::Length, "length"),
    (Column::Units, "units"),
    (Column::Min, "min"),
    (Column::Max, "max"),
    (Column::Range, "range"),
    (Column::Default, "default"),
    (Column::Variables, "variables"),
    (Column::Reports, "reports"),
    (Column::Events, "events"),
    (Column::Text, "text"),
    (Column::Category, "category"),
    (Column::Set, "set"),
    (Column::Clear, "clear"),
    (Column::Parameter, "parameter"),
    (Column::Skip, "skip"),
];

#[rustfmt::skip]
const WORDS: &[(Word, &str)] = &[
    (Word::Subject(VARIABLES), "variable var 变量 變量 變數 変数 변수"),
    (Word::Subject(STATUS), "sv 状态变量 狀態變量 狀態變數 状態変数 상태변수"),
    (Word::Subject(DATA), "dv dvval datavalue eventdata 数据变量 資料變數 データ変数 데이터변수"),
    (Word::Subject(CONSTANTS), "constant equipmentconstant ec ecv 常量 常数 常數 定数 상수 设备常量 设备常数 \
        設備常數 装置定数 장비상수 설비상수"),
    (Word::Subject(Kind::Reports), "report rpt 报告 報告 报表 報表 レポート 리포트 보고서"),
    (Word::Subject(Kind::Events), "event collectionevent evt ce 事件 イベント 이벤트"),
    (Word::Subject(Kind::Alarms), "alarm alm al 报警 警报 告警 報警 警報 アラーム 알람 경보"),
    (Word::Subject(Kind::Commands), "command remotecommand hostcommand cmd rcmd 命令 指令 远程命令 遠端命令 \
        コマンド 명령"),
    (Word::Subject(Kind::Parameters), "parameter param cp cpval 参数 參數 パラメータ 파라미터"),
    (Word::Qualifier(VARIABLES), "v"),
    (Word::Qualifier(STATUS), "status"),
    (Word::Qualifier(DATA), "data discrete valid available"),
    (Word::Column(Column::Id), "id identifier 标识 識別子 아이디"),
    (Word::Column(Column::Name), "name label mnemonic tag symbol nm 名称 名稱 名 名字 名前 이름 명칭 명 \
        bezeichnung nom"),
    (Word::Column(Column::Doc), "doc description desc descr definition comment remark note meaning \
        explanation detail 描述 说明 說明 备注 備註 含义 説明 内容 內容 備考 설명 내용 비고 beschreibung"),
    (Word::Column(Column::Class), "class"),
    (Word::Column(Column::Format), "format fmt 格式 フォーマット 形式 포맷 형식 자료형"),
    (Word::Column(Column::Length), "length len size 长度 長度 長さ サイズ 길이 크기"),
    (Word::Column(Column::Units), "unit uom 单位 單位 単位 단위 einheit"),
    (Word::Column(Column::Min), "min minimum lowerlimit lowlimit 最小 下限 최소 최솟값 하한"),
    (Word::Column(Column::Max), "max maximum upperlimit highlimit 最大 上限 최대 최댓값 상한"),
    (Word::Column(Column::Range), "range minmax 范围 範圍 範囲 범위"),
    (Word::Column(Column::Default), "default def initial nominal 默认 缺省 預設 初始 初期 既定 デフォルト \
        기본 초기"),
    (Word::Column(Column::Text), "text tx txt message msg 文本 信息 訊息 テキスト メッセージ 메시지"),
    (Word::Column(Column::Category), "category cd 类别 類別 分类 分類 区分 구분 분류"),
    (Word::Column(Column::Set), "set on 发生 發生 発生 발생"),
    (Word::Column(Column::Clear), "clear cleared clr off reset 解除 清除 해제"),
    (Word::Number, "no nr num number nummer index 序号 序號 番号 번호"),
    (Word::Code, "code 编号 編號 代码 代碼 コード 코드"),
    (Word::Type, "type kind typ 类型 類型 型態 型 タイプ 種別 타입 유형"),
    (Word::Plural, "s list table 列表 表 一览 一覧 목록"),
    (Word::Count, "count qty quantity numberof noof 数量 數量 个数 個数 개수"),
    (Word::When, "date time timestamp rev revision ver version author 日期 时间 時間 版本 作者 日付 版 날짜 \
        버전 datum"),
    (Word::Past, "history changelog changes log old obsolete deleted removed deprecated 历史 歷史 履历 \
        履歷 履歴 修订 修訂 改訂 变更 變更 変更 이력 개정"),
    (Word::Aside, "glossary legend example sample scenario sequence flow abbreviation"),
    (Word::Filler, "value val item secs gem sml ii eng linked link related associated of 关联 關聯 関連 \
        值 値 값 数据 資料 データ 데이터 項目 항목"),
];

/// No word has more letters than this.
const LONGEST_WORD: usize = 17;

static MEANINGS: LazyLock<HashMap<&str, Word>> = LazyLock::new(|| {
    let spellings = |(word, spellings): &(Word, &'static str)| {
        spellings.split(' ').zip(std::iter::repeat(*word))
    };
    WORDS.iter().flat_map(spellings).collect()
});

/// The text in lower case, with only its letters and digits.
pub fn letters(text: &str) -> String {
    let kept = text.chars().map(narrow).filter(|character| character.is_alphanumeric());
    kept.flat_map(char::to_lowercase).collect()
}

/// Splits text into known words, as few as possible. Known words may be run together, as in `ALTX`.
/// An unknown word is always a whole one, so `Scale` does not contain `al`.
pub fn words(text: &str) -> Vec<Word> {
    const UNKNOWN_COST: usize = 100;
    let (text, breaks) = with_word_breaks(text);
    // For each offset: the lowest cost of the text before it, with the last word and its start.
    let mut best: Vec<Option<(usize, Word, usize)>> = vec![None; text.len() + 1];
    best[0] = Some((0, Word::Filler, 0));
    for (start, _) in text.char_indices() {
        let Some((cost, ..)) = best[start] else { continue };
        let ends = text[start..].char_indices().map(|(at, last)| start + at + last.len_utf8());
        let known = ends
            .take(LONGEST_WORD)
            .filter_map(|end| Some((end, *MEANINGS.get(&text[start..end])?, cost + 1)));
        let unknown = breaks.binary_search(&start).ok();
        let unknown = unknown.map(|at| (breaks[at + 1], Word::Unknown, cost + UNKNOWN_COST));
        for (end, word, cost) in known.chain(unknown) {
            if best[end].is_none_or(|(other_cost, ..)| cost < other_cost) {
                best[end] = Some((cost, word, start));
            }
        }
    }
    let (mut words, mut end) = (Vec::new(), text.len());
    while let Some((_, word, start)) = best[end].filter(|_| end > 0) {
        words.push(word);
        end = start;
    }
    words.reverse();
    words
}

/// The letters of the text in lower case, and the offsets at which a word may start or end.
fn with_word_breaks(text: &str) -> (String, Vec<usize>) {
    let characters: Vec<_> = text.chars().map(narrow).collect();
    let (mut letters, mut breaks) = (String::new(), Vec::new());
    for (at, &character) in characters.iter().enumerate().filter(|(_, each)| each.is_alphabetic()) {
        let before = at.checked_sub(1).map_or(' ', |at| characters[at]);
        // The `N` of `SVName` starts a word, and the `D` of `VIDs` does not.
        let starts_name = characters
            .get(at + 1..at + 3)
            .is_some_and(|next| next.iter().all(|character| character.is_lowercase()));
        let has_case = |character: char| character.is_lowercase() || character.is_uppercase();
        let continues = has_case(before)
            && has_case(character)
            && (character.is_lowercase() || before.is_uppercase() && !starts_name);
        if !continues {
            breaks.push(letters.len());
        }
        letters.extend(character.to_lowercase());
    }
    breaks.push(letters.len());
    (letters, breaks)
}

impl Kind {
    /// Whether both go in the same table of a schema.
    pub fn is_like(self, other: Self) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }

    pub fn is_variables(self) -> bool {
        self.is_like(VARIABLES)
    }

    pub fn class(self) -> Option<Class> {
        if let Self::Variables(class) = self { class } else { None }
    }

    pub fn plural(self) -> &'static str {
        match self {
            STATUS => "status variables",
            DATA => "data variables",
            _ => {
                KINDS.iter().find(|(kind, _)| *kind == self).map_or("parameters", |(_, name)| name)
            }
        }
    }

    /// Whether rows of this kind have a use for the column.
    pub fn has(self, column: Column) -> bool {
        use Column::*;
        let own: &[Column] = match self {
            Self::Variables(_) | Self::Parameters => {
                &[Class, Format, Length, Units, Min, Max, Range, Default, Events]
            }
            Self::Reports => &[Variables, Events],
            Self::Events => &[Variables, Reports],
            Self::Alarms => &[Text, Category, Set, Clear],
            Self::Commands => &[Parameter, Format, Length],
        };
        [Id, Name, Doc].contains(&column) || own.contains(&column)
    }
}

impl Column {
    pub fn name(self) -> &'static str {
        COLUMNS.iter().find(|(column, _)| *column == self).map_or("", |(_, name)| name)
    }

    /// The kind of row that the cells of this column refer to.
    pub fn target(self) -> Option<Kind> {
        match self {
            Self::Variables => Some(VARIABLES),
            Self::Reports => Some(Kind::Reports),
            Self::Events | Self::Set | Self::Clear => Some(Kind::Events),
            _ => None,
        }
    }

    /// Whether a table may have several such columns.
    pub fn may_repeat(self) -> bool {
        matches!(self, Self::Doc | Self::Variables | Self::Reports | Self::Events)
    }
}
