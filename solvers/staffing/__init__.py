"""What the methods for staffing plans share."""
