//! The events of the lesson editor, as data.

use dimscope_core::settings::choices;

#[derive(Debug)]
pub enum Edit {
    /// A button, with its value.
    Do(Verb, String),
    /// `index` is that of a choice.
    Set { field: Field, index: usize, text: String },
    /// Another tab has written something.
    StorageChanged,
}

choices! {
    pub enum Verb {
        New = "new",
        Copy = "copy",
        Open = "open",
        Discard = "discard",
        Close = "close",
        Add = "add",
        Select = "select",
        Take = "take",
        Show = "show",
        Up = "up",
        Down = "down",
        Duplicate = "duplicate",
        Delete = "delete",
        Undo = "undo",
        Redo = "redo",
        Return = "return",
        Play = "play",
        PlayStep = "play-step",
        Read = "read",
        Share = "share",
        Save = "save",
    }
}

choices! {
    pub enum Field {
        Title = "title",
        Assumes = "assumes",
        Introduction = "introduction",
        Question = "question",
        Answer = "answer",
        Topic = "topic",
        Recap = "recap",
        Choice = "choice",
        Right = "right",
        Cards = "cards",
        QuestionPlots = "question-plots",
        AnswerPlots = "answer-plots",
    }
}
