"""The exact method for staffing under annualized hours, after chapter 4 of the thesis of Van der Veen."""
