# kubectl apply -k infra. See docs/server/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: bafsa
resources:
  - kubernetes/redis.yaml
  - kubernetes/api.yaml
  - kubernetes/aggregator.yaml
  - kubernetes/worker.yaml
  - kubernetes/autoscaling.yaml
configMapGenerator:
  - name: redis-config
    files: [redis.conf]
images:
  # Set newName to where you pushed the image.
  - name: bafsa
    newTag: local
