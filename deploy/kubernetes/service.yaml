apiVersion: v1
kind: Service
metadata:
  name: graphkin
  labels:
    app.kubernetes.io/name: graphkin
spec:
  selector:
    app.kubernetes.io/name: graphkin
  ports:
    - {name: grpc, port: 7470, targetPort: grpc}
    - {name: http, port: 7471, targetPort: http}
