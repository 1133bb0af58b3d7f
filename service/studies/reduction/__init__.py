"""What `zanzon study reduce` hands over: the building file, the tables and the plots."""
