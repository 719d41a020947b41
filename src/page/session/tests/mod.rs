mod finishing;
mod history;
mod input;
mod navigation;
mod sampling;
mod simulation;
mod timing;
mod workers;
