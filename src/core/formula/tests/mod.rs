mod accuracy;
mod batches;
mod doubts;
mod reading;
mod simplifying;
mod support;
