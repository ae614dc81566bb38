# Run ./make-secrets.sh, name your image below, then: kubectl apply -k deploy
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: graphkin

resources:
  - kubernetes/namespace.yaml
  - kubernetes/service.yaml
  - kubernetes/statefulset.yaml

images:
  - name: graphkin
    newName: registry.example.com/graphkin
    newTag: latest

# The secret's name has a hash of its contents, so new tokens restart the server.
secretGenerator:
  - name: graphkin-tokens
    files:
      - secrets/write-token
      - secrets/read-token
