//! The words above columns, and in the names of sheets and files.
//!
//! A heading is a subject, an aspect or both, as `ALARM_DESC` is the description of an alarm.

use std::str::FromStr;

use heck::ToSnakeCase;
use secs_schema::model::Class;

use super::cells;
use super::sheet::Line;
use crate::draft::narrow;

/// What a table lists, or what a column speaks of.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Variables(Option<Class>),
    Reports,
    Events,
    Alarms,
    Commands,
    /// Of commands, in their table. Anywhere else they are variables.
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
    Text,
    Category,
    Set,
    Clear,
    Parameter,
    Skip,
}

/// What a heading says of its subject.
#[derive(Clone, Copy, PartialEq)]
pub enum Aspect {
    Is(Column),
    /// `No.`, which is the ID only if nothing else is.
    Number,
    /// A format or a class.
    Type,
    /// The subject in the plural.
    Several,
    /// The subject alone: its ID or its name.
    Itself,
}

pub type Heading = (Option<Kind>, Aspect);

impl Aspect {
    pub fn may_be_id(self) -> bool {
        matches!(self, Self::Is(Column::Id) | Self::Number | Self::Itself)
    }
}

/// Headings further to the right are not read.
pub const MAX_COLUMNS: usize = 1000;

const STATUS: Kind = Kind::Variables(Some(Class::Status));
const DATA: Kind = Kind::Variables(Some(Class::Data));
const CONSTANTS: Kind = Kind::Variables(Some(Class::Constant));

/// The first word of each is the one for the command line.
#[rustfmt::skip]
const KINDS: [(Kind, &str); 9] = [
    (Kind::Variables(None), "variables variable var v 变量 變量 變數 変数 변수"),
    (STATUS, "status statusvariable sv svid 状态变量 狀態變量 狀態變數 状態変数 상태변수"),
    (DATA, "data datavariable datavalue discretevariable dv dvval dvid 数据变量 資料變數 データ変数 데이터변수"),
    (CONSTANTS, "constants constant equipmentconstant ec ecv ecid 常量 常数 常數 定数 상수 \
        设备常量 设备常数 設備常數 装置定数 장비상수 설비상수"),
    (Kind::Reports, "reports report rpt rptid 报告 報告 报表 レポート 리포트 보고서"),
    (Kind::Events, "events event collectionevent evt ce ceid 事件 イベント 이벤트"),
    (Kind::Alarms, "alarms alarm alm al alid 报警 警报 告警 報警 警報 アラーム 알람 경보"),
    (Kind::Commands, "commands command remotecommand hostcommand cmd rcmd 命令 指令 コマンド 명령"),
    (Kind::Parameters, "parameter param cp cpval 参数 參數 パラメータ 파라미터"),
];

#[rustfmt::skip]
const COLUMNS: [(Column, &str); 19] = [
    (Column::Id, "id identifier 标识 識別子 아이디"),
    (Column::Name, "name label mnemonic tag tagname symbol itemname nm 名称 名稱 名 名字 名前 項目名 \
        이름 명칭 명 항목명 bezeichnung nom"),
    (Column::Doc, "doc description desc descr definition comment comments remark remarks note notes \
        meaning explanation detail details 描述 说明 說明 备注 備註 含义 説明 内容 內容 備考 설명 내용 비고 \
        beschreibung"),
    (Column::Class, "class vartype variabletype vidtype"),
    (Column::Format, "format fmt formatcode datatype dataformat valuetype valueformat secstype \
        secsformat secsiitype secsiiformat smltype valuesmltype itemtype itemformat 格式 数据类型 \
        数据格式 資料型態 資料類型 データ型 フォーマット 形式 포맷 형식 데이터타입 데이터형식 자료형"),
    (Column::Length, "length len size maxlength maxlen datalength 长度 長度 長さ サイズ 길이 크기"),
    (Column::Units, "units unit uom engunit engunits 单位 單位 単位 단위 einheit"),
    (Column::Min, "min minimum minvalue minval minimumvalue lowerlimit lowlimit 最小值 最小値 最小 下限 \
        최소값 최솟값 최소 하한"),
    (Column::Max, "max maximum maxvalue maxval maximumvalue upperlimit highlimit 最大值 最大値 最大 上限 \
        최대값 최댓값 최대 상한"),
    (Column::Range, "range valuerange minmax 范围 範圍 範囲 범위"),
    (Column::Default, "default def defaultvalue defvalue defval initial initialvalue nominal 默认值 \
        缺省值 預設值 初始值 初期値 既定値 デフォルト デフォルト値 기본값 초기값"),
    (Column::Variables, "variables"),
    (Column::Reports, "reports"),
    (Column::Text, "text tx txt message msg 文本 信息 訊息 テキスト メッセージ 메시지"),
    (Column::Category, "category cd 类别 類別 分类 分類 区分 구분 분류"),
    (Column::Set, "set setceid ceidset onceid ceidon setevent seteventid eventset onevent"),
    (Column::Clear, "clear clearceid ceidclear offceid ceidoff clearevent cleareventid eventclear \
        offevent clrceid resetceid"),
    (Column::Parameter, "parameter"),
    (Column::Skip, "skip"),
];

#[rustfmt::skip]
const ASPECTS: [(Aspect, &str); 3] = [
    (Aspect::Number, "no nr num number code 编号 編號 序号 代码 番号 コード 번호 코드 nummer"),
    (Aspect::Type, "type kind typ 类型 類型 型態 型 タイプ 種別 타입 유형"),
    (Aspect::Several, "s ids list idlist names 列表 一覧 목록"),
];

/// Words before a subject that add nothing.
const FILLERS: [&str; 8] =
    ["linked", "link", "related", "associated", "valid", "default", "关联", "関連"];

fn find<T: Copy>(table: &[(T, &str)], word: &str) -> Option<T> {
    table.iter().find(|(_, words)| words.split(' ').any(|it| it == word)).map(|(found, _)| *found)
}

fn word<T: PartialEq>(table: &[(T, &'static str)], value: &T) -> &'static str {
    let words = table.iter().find(|(each, _)| each == value).map_or("", |(_, words)| words);
    words.split(' ').next().unwrap_or_default()
}

/// In lower case, with nothing but letters and digits.
pub fn letters(text: &str) -> String {
    text.chars()
        .map(narrow)
        .filter(|it| it.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// What each cell says as a heading, if the line could be one of headings.
pub fn of(line: &Line) -> Option<Vec<Option<Heading>>> {
    if line.filled().count() < 2 || line.filled().any(|(_, it)| cells::integer(it).is_some()) {
        return None;
    }
    let headings: Vec<_> = line.cells.iter().take(MAX_COLUMNS).map(|cell| heading(cell)).collect();
    let known = || headings.iter().flatten();
    let is_sure = |it: &Heading| matches!(it, (Some(_), Aspect::Is(Column::Id)));
    (known().any(is_sure) || known().count() >= 2 && known().any(|it| it.1.may_be_id()))
        .then_some(headings)
}

/// A heading may have a remark in brackets, be in two languages, or be one of a numbered run.
pub fn heading(cell: &str) -> Option<Heading> {
    let cell: String = Some(cell).filter(|it| it.len() < 100)?.chars().map(narrow).collect();
    let (whole, outside) = (letters(&cell), letters(cell.split(['(', '[', '\n']).next()?));
    let (latin, other): (String, String) = whole.chars().partition(char::is_ascii);
    let unnumbered = outside.trim_end_matches(|it: char| it.is_ascii_digit());
    let several = exactly(unnumbered).and_then(|(kind, _)| Some((Some(kind?), Aspect::Several)));
    let is_id = |it: &Heading| it.1 == Aspect::Is(Column::Id);
    // `设备ID` is not the ID of a row.
    let in_latin = || exactly(&latin).filter(|it| it.0.is_some() || !is_id(it));
    exactly(&whole)
        .or_else(|| exactly(&outside))
        .or_else(in_latin)
        .or_else(|| exactly(&other))
        .or(several)
}

fn exactly(text: &str) -> Option<Heading> {
    let aspect = |text: &str| match find(&COLUMNS, text) {
        Some(Column::Variables | Column::Reports | Column::Parameter | Column::Skip) => None,
        column => column.map(Aspect::Is).or_else(|| find(&ASPECTS, text)),
    };
    if let Some(aspect) = aspect(text) {
        return (aspect != Aspect::Several).then_some((None, aspect));
    }
    let text = FILLERS.iter().find_map(|filler| text.strip_prefix(filler)).unwrap_or(text);
    // Alone, these head columns of other things.
    if ["status", "data", "v"].contains(&text) {
        return None;
    }
    let splits = text.char_indices().skip(1).map(|(at, _)| text.split_at(at));
    let mut pairs = splits.filter_map(|(kind, rest)| Some((find(&KINDS, kind)?, aspect(rest)?)));
    let (kind, aspect) = pairs.next().or_else(|| Some((find(&KINDS, text)?, Aspect::Itself)))?;
    Some((Some(kind), aspect))
}

impl Kind {
    /// What a title, or the name of a sheet or a file, says that it lists.
    pub fn in_name(name: &str) -> Option<Self> {
        let name: String = name.chars().take(200).map(narrow).collect();
        let latin = name.replace(|it: char| !it.is_ascii_alphabetic(), " ").replace("IDs", "ID");
        let of_word = |word: &str| {
            let word = ["list", "table", "s"].iter().fold(word, |it, end| it.trim_end_matches(end));
            let heading = exactly(word).filter(|_| !["al", "ce", "cp"].contains(&word));
            heading.and_then(|(kind, _)| kind).filter(|kind| *kind != Self::Parameters)
        };
        let snake =
            latin.to_snake_case().replace("status_var", "sv_var").replace("data_va", "dv_va");
        let in_script = KINDS[..8].iter().filter(|(_, words)| {
            words.split(' ').any(|word| !word.is_ascii() && name.contains(word))
        });
        let named = snake.split('_').filter_map(of_word).chain(in_script.map(|(kind, _)| *kind));
        let kinds: Vec<_> = named.collect();
        let first = *kinds.first()?;
        let mut classes = kinds.iter().filter(|kind| **kind != Self::Variables(None));
        let kind = classes.next().copied().unwrap_or(first);
        let kind = if classes.all(|other| *other == kind) { kind } else { Self::Variables(None) };
        kinds.iter().all(|other| other.is_like(kind)).then_some(kind)
    }

    /// Whether both go in one table of a schema.
    pub fn is_like(self, other: Self) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }

    pub fn class(self) -> Option<Class> {
        if let Self::Variables(class) = self { class } else { None }
    }

    pub fn plural(self) -> String {
        let noun = if [STATUS, DATA].contains(&self) { " variables" } else { "" };
        format!("{}{noun}", word(&KINDS, &self))
    }
}

/// What a cell such as `SV` or `Equipment Constant` says that its row is.
pub fn kind(cell: &str) -> Option<Kind> {
    let (letters, kinds) = (letters(cell), &KINDS[..7]);
    find(kinds, &letters).or_else(|| find(kinds, letters.strip_suffix('s')?))
}

impl Column {
    pub fn word(self) -> &'static str {
        word(&COLUMNS, &self)
    }
}

fn one_of<T: Copy>(table: &[(T, &'static str)], text: &str) -> Result<T, String> {
    let words: Vec<_> = table.iter().filter_map(|(_, words)| words.split(' ').next()).collect();
    find(table, &letters(text)).ok_or_else(|| format!("expected one of {}", words.join(", ")))
}

impl FromStr for Kind {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        one_of(&KINDS[..8], text).or_else(|why| Self::in_name(text).ok_or(why))
    }
}

impl FromStr for Column {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if letters(text).is_empty() { Ok(Self::Skip) } else { one_of(&COLUMNS, text) }
    }
}
