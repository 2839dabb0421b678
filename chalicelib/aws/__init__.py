"""The ports on DynamoDB, SQS, SNS, S3 and API Gateway."""
