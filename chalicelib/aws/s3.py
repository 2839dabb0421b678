"""Files on S3."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from chalicelib.core.ports import DOWNLOAD_SECONDS, UPLOAD_SECONDS

if TYPE_CHECKING:
    from mypy_boto3_s3 import S3Client


class S3Files:
    def __init__(self, client: "S3Client", bucket: str) -> None:
        self._client = client
        self._bucket = bucket

    def put(self, name: str, content: bytes) -> None:
        self._client.put_object(Bucket=self._bucket, Key=name, Body=content)

    def get(self, name: str) -> bytes:
        try:
            return self._client.get_object(Bucket=self._bucket, Key=name)["Body"].read()
        except self._client.exceptions.NoSuchKey:
            raise FileNotFoundError(name) from None

    def delete(self, name: str) -> None:
        self._client.delete_object(Bucket=self._bucket, Key=name)

    def has(self, name: str) -> bool:
        try:
            self._client.head_object(Bucket=self._bucket, Key=name)
        except self._client.exceptions.ClientError as error:
            if error.response["Error"]["Code"] != "404":
                raise
            return False
        return True

    def upload_address(self, name: str, content_type: str, size: int) -> str:
        # These are signed, so S3 refuses another type or length, and a second upload.
        signed = {"ContentType": content_type, "ContentLength": size, "IfNoneMatch": "*"}
        parameters = {"Bucket": self._bucket, "Key": name, **signed}
        return self._client.generate_presigned_url("put_object", parameters, UPLOAD_SECONDS)

    def download_address(self, name: str, content_type: str) -> str:
        parameters = {"Bucket": self._bucket, "Key": name, "ResponseContentType": content_type}
        return self._client.generate_presigned_url("get_object", parameters, DOWNLOAD_SECONDS)

    def names(self) -> Iterator[str]:
        for page in self._client.get_paginator("list_objects_v2").paginate(Bucket=self._bucket):
            yield from (entry["Key"] for entry in page.get("Contents", []))
