mod agreement;
mod claims;
mod declarations;
mod extremes;
mod figures;
mod support;
mod tables;
