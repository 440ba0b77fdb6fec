"""Project folders and a schedule → runs of the flow, and the processes that these need."""
