"""botocore's defaults wait a minute for an answer, which no alarm can afford."""

from botocore.config import Config

CONFIG = Config(
    connect_timeout=2,
    read_timeout=5,
    retries={"mode": "standard", "total_max_attempts": 3},
    max_pool_connections=64,
    tcp_keepalive=True,
)
S3_CONFIG = CONFIG.merge(
    Config(
        # Only version 4 signs an upload's length.
        signature_version="s3v4",
        # The pages may reach only the bucket's regional host. By default boto3 signs a global one.
        s3={"addressing_style": "virtual", "us_east_1_regional_endpoint": "regional"},
    )
)
