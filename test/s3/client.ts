import { S3, type S3ClientConfig } from '@aws-sdk/client-s3';

// Its notice about future versions of Node would be printed by every test file.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

/** The SDK with its default settings, apart from where it points and how often it tries. */
export function s3Client(env: Record<string, string>, config: S3ClientConfig = {}) {
  const credentials = {
    accessKeyId: env.AWS_ACCESS_KEY_ID!,
    secretAccessKey: env.AWS_SECRET_ACCESS_KEY!,
  };
  return new S3({
    endpoint: env.AWS_ENDPOINT_URL,
    region: env.AWS_REGION,
    credentials,
    maxAttempts: 1,
    ...config,
  });
}
