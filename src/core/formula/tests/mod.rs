mod batches;
mod doubts;
mod reading;
mod support;
